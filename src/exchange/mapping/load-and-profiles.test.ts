import { expect, test } from "vitest";
import { newInstance } from "../../instance/edits/new-instance.ts";
import type { JsonObject } from "../../instance/json.ts";
import { toPlain } from "../../library/plain.ts";
import { parseCsv } from "../csv.ts";
import { previewSheet } from "../merge/merge-preview.ts";
import { mergeWhole } from "../merge/merge-whole.ts";
import type { Mapping } from "./mapping.ts";

const merge = (doc: JsonObject, text: string, mapping: Mapping = {}, name = "data.csv") =>
  mergeWhole(doc, parseCsv(text, name), mapping).doc;

const FLEET = merge(
  newInstance(2),
  `Unit,Fuel,Pmax (MW),Pmin (MW),Marginal cost ($/MWh)
Base,Coal,300,100,20
Peaker,Gas,100,20,80
Crest Wind Farm,Wind,200,,
Ridge Wind,Wind,100,,
Ridge Solar,Solar,50,,`,
);

const timed = (header: string, ...rows: string[]) =>
  [`Time,${header}`, ...rows.map((row, hour) => `2027-01-01 0${hour}:00,${row}`)].join("\n");

function seriesOf(doc: JsonObject) {
  const { Buses, Generators } = toPlain(doc) as any;
  const units = ["Crest Wind Farm", "Ridge Wind", "Ridge Solar"];
  return [Buses.b1["Load (MW)"], ...units.map((name) => Generators[name]["Maximum power (MW)"])];
}

const BOTH = [[350, 400], [100, 50], [50, 25], 50];

test.each([
  timed("System load,Crest Wind Farm,Ridge Wind", "350,100,50", "400,50,25"),
  timed("Crest wind,Ridge wind (MW),Demand (GW)", "100,50,0.35", "50,25,0.4"),
  timed("Load,Wind CF,Wind speed,Price", "350,0.5,9,30", "400,0.25,7,31"),
  timed("Wind (MW),Net load,Load", "150,200,350", "75,325,400"),
])("one import takes both load and wind: %j", (text) => {
  expect(seriesOf(merge(FLEET, text))).toEqual(BOTH);
});

test("a leftover column is taken only if its header is plain", () => {
  const town = timed("Load,Windsor,Wind 7", "350,1,2", "400,3,4");
  expect(seriesOf(merge(FLEET, town))).toEqual([[350, 400], 200, 100, 50]);
  const site = timed("Crest Wind Farm,Ridge Wind,Site 9", "100,50,1", "50,25,2");
  expect(seriesOf(merge(FLEET, site))).toEqual([0, ...BOTH.slice(1)]);
});

test("a named target is filled alone, but for the columns that the mapping places", () => {
  const text = timed("Load,Wind", "350,150", "400,75");
  const target = { table: "buses", key: "Load (MW)" } as const;
  expect(seriesOf(merge(FLEET, text, { target }))).toEqual([[350, 400], 200, 100, 50]);
  const columns = [{ header: "Wind", use: "All: wind", unit: "MW" }];
  expect(seriesOf(merge(FLEET, text, { target, columns }))).toEqual(BOTH);
});

test("the peak is the load's, and the wind is taken from the same rows", () => {
  const text = timed("Load,Wind", "340,300", "340,300", "350,150", "400,75");
  expect(seriesOf(merge(FLEET, text, { time: { period: "peak" } }))).toEqual(BOTH);
});

test("a site's name is its unit of the resource that the file's name gives", () => {
  const text = timed("Crest (MW),Ridge (MW)", "100,50", "50,25");
  expect(seriesOf(merge(FLEET, text, {}, "jan wind.csv"))).toEqual([0, ...BOTH.slice(1)]);
});

test("a new instance begins with a workbook's fleet, and any other with its largest sheet", () => {
  const sheets = Object.entries({
    Hourly: timed("Load,Wind", "350,150", "400,75"),
    Notes: "Made for the winter study",
    Fleet: "Unit,Fuel,Pmax (MW),Heat rate\nBase,Coal,300,10",
  }).map(([name, text]) => ({ name, hidden: false, grid: parseCsv(text, name) }));
  const workbook = { kind: "table", grid: sheets[0].grid, sheets } as const;
  expect(previewSheet(newInstance(2), workbook, {}, {}).source).toBe("Fleet");
  expect(previewSheet(FLEET, workbook, {}, {}).source).toBe("Hourly");
});

test("the first load starts the units that serve it, unless conditions were set", () => {
  const states = (doc: JsonObject) =>
    ["Base", "Peaker"].map((name) => {
      const unit = (toPlain(doc) as any).Generators[name];
      return [unit["Initial status (h)"], unit["Initial power (MW)"]];
    });
  const text = timed("Load,Wind", "350,150", "400,75");
  const loaded = merge(FLEET, text);
  expect(states(loaded)).toEqual([
    [24, 150],
    [-24, 0],
  ]);
  expect(states(merge(loaded, timed("Load", "590", "590")))).toEqual(states(loaded));
  const edited = merge(FLEET, "Name,Initial status (h)\nPeaker,-3");
  expect(states(merge(edited, text))).toEqual(states(edited));
});
