import { expect, test } from "vitest";
import { newInstance } from "../../instance/edits/new-instance.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import { findProblems } from "../../instance/problems.ts";
import { toPlain } from "../../library/plain.ts";
import { withPrices } from "../../study/fuel-prices.ts";
import { parseCsv } from "../csv.ts";
import { guessTarget, planMerge } from "../merge/merge.ts";
import { readMapping, writeMapping, type Mapping } from "./mapping.ts";

function imported(text: string, into = newInstance(), mapping: Mapping = {}) {
  const grid = parseCsv(text, "fleet.csv");
  const plan = planMerge(
    into,
    grid,
    guessTarget(into, grid) ?? { table: "thermal" },
    undefined,
    mapping,
  );
  const doc = editedFile(into, plan.changes);
  return { ...plan, doc, plain: toPlain(doc) as any, said: plan.notes.join(" ") };
}

const FLEET = `Plant,Technology,Fuel,Max Cap (MW),Pmin,Heat Rate,Fuel Price $/MMBtu,VOM,Ramp MW/min,Min Up (hrs),Start Cost,Storage MWh,RTE %,Owner,Built
Alder,CCGT,Gas,400,160,7000,4,2,5,3.5,9000,,,Mesa,1999
Birch,Steam,Coal,300,120,10000,2,4,1.5,8,20000,,,Mesa,1975
Crest,Onshore wind,Wind,200,0,0,,1,,,,,,Vale,2015
Dune,Battery,,50,,,,,,,,200,81,Vale,2022
Total,,,950,,,,,,,,,,,`;

test("a fleet list with its own headers becomes a valid instance", () => {
  const { doc, plain, rejected, said } = imported(FLEET);
  expect(rejected).toEqual([]);
  expect(findProblems(doc)).toEqual([]);
  expect(Object.keys(plain.Generators)).toEqual(["Alder", "Birch", "Crest"]);
  expect(plain.Generators.Alder).toMatchObject({
    Bus: "b1",
    Category: "CCGT",
    Owner: "Mesa",
    "Production cost curve (MW)": [160, 400],
    "Production cost curve ($)": [160 * 30, 400 * 30],
    "Startup costs ($)": [9000],
    "Ramp up limit (MW)": 300,
    "Ramp down limit (MW)": 300,
    "Minimum uptime (h)": 4,
    "Initial status (h)": -24,
  });
  expect(plain.Generators.Crest).toMatchObject({
    Type: "Profiled",
    "Maximum power (MW)": 200,
    "Nameplate (MW)": 200,
    "Cost ($/MW)": 1,
  });
  expect(plain["Storage units"].Dune).toMatchObject({
    "Maximum level (MWh)": 200,
    "Maximum charge rate (MW)": 50,
    "Maximum discharge rate (MW)": 50,
    "Charge efficiency": 0.9,
  });
  expect(said).toContain('Skipped the column "Built"');
  expect(said).toContain('"Heat Rate" states no unit, and is read as Btu/kWh');
});

test("the fuel data are kept, so units follow a new price, and a second import changes nothing", () => {
  const { doc } = imported(FLEET);
  const dearer = withPrices({ name: "", doc, notes: [] }, { fuels: { Gas: 6 } }).doc;
  expect((toPlain(dearer) as any).Generators.Alder).toMatchObject({
    "Production cost curve ($)": [160 * 44, 400 * 44],
    "Startup costs ($)": [9000],
  });
  expect(imported(FLEET, doc).doc).toEqual(doc);
  expect(imported(FLEET, dearer).doc).toEqual(doc);
  expect(imported("Fuel,Price\nGas,6", doc).doc).toEqual(dearer);
});

test("units convert, from the header or a row below it, and to the instance's step", () => {
  const { plain, rejected } = imported(
    "Unit;Capacity;Min gen;Ramp rate;Marginal cost;No load cost\n;kW;%;%/min;ct/kWh;$/h\nA;200000;25;1;3,5;100",
    newInstance(24, 15),
  );
  expect(rejected).toEqual([]);
  expect(plain.Generators.A).toMatchObject({
    "Production cost curve (MW)": [50, 200],
    "Production cost curve ($)": [(100 + 50 * 35) / 4, (100 + 200 * 35) / 4],
    "Ramp up limit (MW)": 30,
  });
});

test("units that pay different prices for one fuel each keep theirs", () => {
  const { plain } = imported(
    "Name,Fuel,Pmax,Efficiency,Fuel cost ($/GJ)\nA,Gas,10,50%,5\nB,gas,10,0.5,5\nC,Gas,10,0.36,10",
  );
  expect(Object.keys(plain.Fuels)).toHaveLength(2);
  expect(plain.Generators.B["Production cost curve ($)"][1]).toBeCloseTo(360, 4);
  expect(plain.Generators.C["Production cost curve ($)"][1]).toBeCloseTo(1000, 4);
});

test("a plant's name and a unit's number make one name, and the list's buses are added", () => {
  const { plain, doc } = imported(
    "Plant Name,Unit ID,Node,MW,Cost\nElm,1,North,10,20\nElm,2,North,10,20\nOak,1,South,10,25",
  );
  expect(Object.keys(plain.Generators)).toEqual(["Elm 1", "Elm 2", "Oak 1"]);
  expect(Object.keys(plain.Buses)).toEqual(["North", "South"]);
  expect(findProblems(doc).filter(({ severity }) => severity === "error")).toEqual([]);
});

test("a cell that cannot be read is named where it is in the file", () => {
  const { rejected } = imported("Name,Type,Pmax,Cost\nA,Wind,5,0\nB,CT,big,20");
  expect(rejected).toEqual([expect.stringMatching(/^Cell C3: "big" is not a number/)]);
});

test("a mapping overrides the guess, and survives being saved", () => {
  const columns = [
    { header: "leistung", use: "Maximum output (MW)", unit: "GW" },
    { header: "Pmax", use: "Skip" },
  ];
  const text = writeMapping({ target: { table: "thermal" }, columns });
  const mapping = readMapping(text, "m.json");
  const { plain } = imported("Name,Pmax,Leistung,Cost\nA,1,0.3,10", newInstance(), mapping);
  expect(plain.Generators.A["Production cost curve ($)"]).toEqual([0, 3000]);
  const later = text.replace(": 1", ": 2");
  expect(() => readMapping(later, "m.json")).toThrow("m.json: the mapping's version is 2");
});

test.each([
  "Name,Fuel,Fuel price,Pmax,Pmin,Output_pct_0,Output_pct_1,Output_pct_2,HR_avg_0,HR_incr_1,HR_incr_2\nA,Oil,2,100,40,0.4,0.7,1,10000,8000,9000",
  "Name,Fuel,Fuel price,Pmax,Pmin,Load point 1,No load heat,IHR 1,IHR 2\nA,Oil,2,100,40,70,80,8,9",
])("incremental heat rates make a curve of blocks: %j", (text) => {
  const { plain, doc } = imported(text);
  expect(plain.Generators.A).toMatchObject({
    "Production cost curve (MW)": [40, 70, 100],
    "Production cost curve ($)": [800, 1280, 1820],
  });
  expect(imported(text, doc).doc).toEqual(doc);
});

test("a dash is no limit, and a column of hours does not make a list a series", () => {
  const { plain, rejected } = imported(
    "Unit,Type,Capacity,Cost,Ramp,Hours\nA,Nuclear,900,9,-,\nB,Battery,10,0,,2",
  );
  expect(rejected).toEqual([]);
  expect(plain.Generators.A["Ramp up limit (MW)"]).toBeUndefined();
  expect(plain["Storage units"].B["Maximum level (MWh)"]).toBe(20);
});

test("a new unit without its maximum is left out, and a row of units may repeat the header's", () => {
  const { plain, rejected } = imported("Name,Pmax (MW),Pmin,Cost\n,MW,-,$\nA,n/a,5,20\nB,50,5,20");
  expect(rejected).toEqual(['Cell B3: "A" has no maximum output, so it is left out.']);
  expect(Object.keys(plain.Generators)).toEqual(["B"]);
  expect(plain.Generators.B["Production cost curve (MW)"]).toEqual([5, 50]);
});

test("blocks that burn nothing more keep the fuel use of the minimum", () => {
  const { plain } = imported(
    "Name,Fuel,Fuel price,Pmax,Pmin,HR_avg_0,HR_incr_1\nA,Uranium,1,100,90,10000,0",
  );
  expect(plain.Generators.A["Production cost curve ($)"]).toEqual([900, 900]);
});
