import { expect, test } from "vitest";
import { example } from "../../../test/command.ts";
import { THERMAL } from "../fields.ts";
import { parseJson } from "../parse-json.ts";
import { rowsOf } from "../tables.ts";
import { shownFigureFields } from "./unit-figures.ts";

test("a typed cost per MWh gives a round cost, though the old one was a repeating decimal", () => {
  const doc = parseJson(JSON.stringify(example()), "three-buses.json");
  const figure = shownFigureFields(doc).find(({ key }) => key.startsWith("Cost at full load"));
  const gas = rowsOf(doc, "thermal").get("Gas");
  expect(new Map(figure.write(doc, gas, 30)).get(THERMAL.curveCost).at(-1)).toBe(4500);
  expect(figure.write(doc, gas, figure.read(gas))).toEqual([]);
});
