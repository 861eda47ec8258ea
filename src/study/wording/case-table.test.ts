import { expect, test } from "vitest";
import { solved } from "../../../test/solved.ts";
import { fuelled } from "../../instance/edits/fuelled.test-data.ts";
import { allRows } from "../../schedule/analysis/data-table.ts";
import { DEFAULT_SETTINGS } from "../../solve/result.ts";
import { withPrices } from "../fuel-prices.ts";
import { writeLatex, writeTableHtml } from "../printed-table.ts";
import { caseData, compareCases, printedCases, type NamedCase } from "./case-table.ts";

async function caseAt(name: string, carbon: number): Promise<NamedCase> {
  const file = withPrices({ name: "a.json", doc: fuelled(), notes: [] }, { carbon });
  const { result } = await solved(file.doc);
  const origin = { kind: "solve", ...DEFAULT_SETTINGS } as const;
  return {
    name,
    run: { number: 1, endedAt: 0, files: [file], edits: [], omissions: [], origin, result },
  };
}

test("cases stand side by side with their changes from the base, and names stay text", async () => {
  const cases = [await caseAt("<b>50% & $x_1", 10), await caseAt("Free", 0)];
  const comparison = compareCases(cases, 1, { label: "Fuel" });
  const rows = new Map(allRows(caseData(comparison)).map(([name, ...cells]) => [name, cells]));
  // Coal runs as far as it can at both prices: 290 MWh from 3,083 MMBtu. Gas burns 437.5, and 30 to start.
  const co2 = ((500 * 4 + (500 / 60) * 130) * 90 + 467.5 * 50) / 1000;
  const near = (...values: number[]) => values.map((value) => expect.closeTo(value, 1));
  expect(rows.get("CO₂ emissions")).toEqual(["t", ...near(co2, co2, 0, 0)]);
  expect(rows.get("Carbon cost, included")).toEqual(["$", ...near(10 * co2, 0, 10 * co2), ""]);
  expect(rows.get("Total cost")?.[3]).toBeCloseTo(10 * co2, 0);
  expect(rows.get("Energy by fuel: Coal")).toEqual(["MWh", ...near(290, 290, 0, 0)]);

  const table = printedCases(comparison, "amount");
  expect(table.span).toEqual({ title: "Change from Free", columns: 1 });
  expect(writeTableHtml(table)).not.toContain("<b>");
  expect(writeLatex(table)).toContain("\\textless{}b\\textgreater{}50\\% \\& \\$x\\_1 & Free");
});
