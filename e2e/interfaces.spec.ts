import { expect, smallInstance, test } from "./fixtures.ts";

test("an interface is picked on the map, limited in its form, and priced", async ({
  app,
  page,
}) => {
  const instance = smallInstance();
  instance.Parameters.Version = "0.5";
  await app.openInstance(instance);
  await app.goTo("Network");
  const map = page.getByRole("application", { name: /^Map/ });
  const figure = page.getByTestId("network-map");
  const drawing = async () => {
    await figure.getByRole("button", { name: "Save chart" }).click();
    const item = page.getByRole("menuitem", { name: "Vector drawing" });
    return String((await app.download(() => item.click())).bytes);
  };
  await page.getByRole("button", { name: "Map options" }).click();
  await page.getByRole("menuitem", { name: "Draw a new interface" }).click();
  const form = page.getByRole("complementary", { name: "Inspector" });
  await form.getByRole("combobox", { name: "Add a line" }).pressSequentially("l3");
  await page.getByRole("option", { name: /^l3/ }).click();

  const svg = await drawing();
  expect(svg).toContain(">ifc1</text>");
  const circles = svg.slice(svg.lastIndexOf("<svg")).matchAll(/M([\d.-]+) ([\d.-]+)a([\d.]+) /g);
  const [b1, b2] = Array.from(circles, ([, left, y, r]) => [Number(left) + Number(r), Number(y)]);
  const position = { x: (b1[0] + b2[0]) / 2, y: (b1[1] + b2[1]) / 2 };
  const weight = form.getByRole("textbox", { name: "Weight of l1" });
  for (const expected of ["1", "-1", undefined, "1"]) {
    await map.click({ position });
    await (expected ? expect(weight).toHaveValue(expected) : expect(weight).toBeHidden());
  }
  await page.getByRole("button", { name: "Done" }).click();
  await form.getByRole("textbox", { name: "Net flow upper limit" }).fill("100");
  await page.keyboard.press("Enter");
  await app.expectAccessible();
  expect((await app.exported()).Interfaces).toEqual({
    ifc1: { Branches: { l3: 1, l1: 1 }, "Net flow upper limit (MW)": 100 },
  });

  await page
    .getByRole("button", { name: /^Solve/ })
    .first()
    .click();
  await expect(page.getByTestId("total-cost")).toBeVisible();
  await page.getByRole("tab", { name: "Flows" }).click();
  await expect(page.getByRole("row", { name: /^ifc1 \(interface, upper limit\)/ })).toContainText(
    "100.00100.0015.00",
  );
});
