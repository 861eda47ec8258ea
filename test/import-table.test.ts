import { expect, test } from "vitest";
import { getValue, importTable } from "../src/cli/library.ts";

const mapping = {
  "UC Studio mapping": 1,
  table: "profiled",
  columns: [
    { header: "Anlage", use: "Name" },
    { header: "Leistung", use: "Maximum output (MW)", unit: "kW" },
  ],
};

test("the library starts an instance from a table, and names the answer that a series needs", async () => {
  const into = await importTable("Anlage;Leistung\nWindpark;80000\n", { mapping });
  const hours = Array.from({ length: 48 }, (_, i) =>
    new Date(Date.UTC(2025, 0, 1, i)).toISOString(),
  );
  const factors = ["Time,Wind CF", ...hours.map((stamp, i) => `${stamp},${i / 100}`)].join("\n");
  await expect(importTable(factors, { into })).rejects.toThrow('give "period" one of "file"');
  const time = { "UC Studio mapping": 1, time: { period: "file" } };
  const instance = await importTable(factors, { into, mapping: time });
  expect(getValue(instance, ["Generators", "Windpark", "Maximum power (MW)"])).toEqual(
    hours.map((_, i) => (80 * i) / 100),
  );
});
