import { expect, smallInstance, test } from "./fixtures.ts";

test("an unedited file comes back the same", async ({ app }) => {
  await app.openInstance();
  await app.goTo("Generators");
  await app.expectAccessible();
  expect(JSON.stringify(await app.exported())).toBe(JSON.stringify(smallInstance()));
});
