import { expect, test } from "vitest";
import { diffInstances } from "./diff.ts";
import { fuelled } from "./edits/fuelled.test-data.ts";
import { editedFile } from "./edits/reprice.ts";
import { withoutRepricing } from "./repriced-costs.ts";
import { rowsOf } from "./tables.ts";

test("a new price is one difference, and a cost that was typed is another", () => {
  const before = fuelled();
  const price = ["Fuels", [...rowsOf(before, "fuels").keys()][0], "Price ($/MMBtu)"];
  const cost = ["Generators", "plain", "Startup costs ($)"];
  const after = editedFile(before, [
    { kind: "set", path: price, value: 6 },
    { kind: "set", path: cost, value: [77] },
  ]);
  const all = diffInstances(before, after);
  const own = withoutRepricing(before, after, all).map(({ path }) => path);
  expect(all.length).toBeGreaterThan(2);
  expect(new Set(own)).toEqual(new Set([price, cost]));
});
