import { expect, test } from "vitest";
import { toObject } from "../json.ts";
import { rowsOf } from "../tables.ts";
import { fieldColumns } from "./columns.ts";
import { readFilter } from "./row-filter.ts";

const DOC = toObject({
  Parameters: { Version: "0.4", "Time horizon (h)": 2 },
  Buses: { small: { "Load (MW)": 500 }, large: { "Load (MW)": [900, 12000] } },
  Generators: {
    g1: { "Minimum uptime (h)": 4, "Ramp up limit (MW)": 20, "Must run?": true },
    g2: { "Minimum uptime (h)": 2, "Ramp down limit (MW)": 20 },
  },
  "Storage units": { s1: { "Charge efficiency": 0.95 }, s2: { "Charge efficiency": 0.8 } },
  "Transmission lines": { "b1->b2": {}, "b2->b3": {} },
});

function filter(table: any, text: string) {
  const rows = rowsOf(DOC, table);
  const { test: passes, doubt } = readFilter(text, rows, fieldColumns(DOC, table));
  const names = [...rows].filter(([name, record]) => passes(name, record)).map(([name]) => name);
  return { names, doubt };
}

test.each([
  ["thermal", "uptime > 3", ["g1"]],
  ["thermal", "min up ≤ 120 min", ["g2"]],
  ["thermal", "ramp up = no limit", ["g2"]],
  ["thermal", "ramp up > 1e6", ["g2"]],
  ["thermal", "must run = yes", ["g1"]],
  ["thermal", "must run = false & name <> G1", ["g2"]],
  ["thermal", "commitment = free", ["g1", "g2"]],
  ["buses", "> 10 000", ["large"]],
  ["buses", "load < 1 GW", ["small"]],
  ["buses", "load = 900", ["large"]],
  ["storage", "charge eff > 90%", ["s1"]],
  ["lines", "b1->b2", ["b1->b2"]],
])("%s: %j", (table, text, names) => expect(filter(table, text)).toEqual({ names }));

test.each([
  ["thermal", "colour > 3", /no column "colour"/],
  ["thermal", "> 10,000", /names no column/],
  ["thermal", "uptime >", /needs a value/],
  ["thermal", "uptime > long", /"long" is not a number/],
  ["thermal", "ramp up > 50%", /percentage/],
  ["thermal", "bus > 3", /= or != only/],
])("%s: %j says why nothing matches", (table, text, cause) => {
  const { names, doubt } = filter(table, text);
  expect(names).toEqual([]);
  expect(doubt?.cause).toMatch(cause);
});

test.each([
  ["buses", "> 10,000", [["large"], ["small", "large"]]],
  ["buses", "sm & load > 10,000", [[], ["small"]]],
  ["thermal", "ramp < 50", [["g1"], ["g2"]]],
])("%s: %j shows its likeliest reading, and offers each", (table, text, results) => {
  const { names, doubt } = filter(table, text);
  expect(names).toEqual(results[0]);
  expect(doubt?.readings?.map((reading) => filter(table, reading.text))).toEqual(
    results.map((each) => ({ names: each })),
  );
});
