import { expect, test } from "vitest";
import { infeasible, workspace } from "./command.ts";

test("the command line prints remedies, and their edits in JSON cure the file", async () => {
  const { run, write } = workspace({ "no.json": infeasible() });
  const [{ message, remedies }] = (await run("solve no.json --json")).json().conflicts;
  expect(remedies.map(({ effect }) => effect)).toEqual(["complete", "complete"]);
  for (const remedy of remedies) {
    expect(message).toContain(remedy.message);
    const cured = infeasible();
    for (const { scenario, file, path, value } of remedy.edits) {
      expect([scenario, file]).toEqual([0, "no.json"]);
      path.slice(0, -1).reduce((object, key) => object[key], cured)[path.at(-1)] = value;
    }
    write("cured.json", cured);
    expect((await run("solve cured.json --json")).json().status).toBe("optimal");
  }
});
