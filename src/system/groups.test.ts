import { expect, test } from "vitest";
import { findProblems } from "../instance/problems.ts";
import { fuelFamily } from "./fuel-families.ts";
import { defaultLabel, groupBy, labelsOf } from "./groups.ts";
import { labelledDoc } from "./labelled.test-data.ts";
import { resolve } from "./resolve.ts";

const system = resolve(labelledDoc());
const names = (label, tables?) =>
  groupBy(system, label, tables).map(({ name, members }) => [
    name,
    members.map(({ table, row }) => system[table][row].name).join(),
  ]);

test("fuels come in the order of a dispatch chart, whatever their case and spacing", () => {
  expect(names("Fuel")).toEqual([
    ["Coal", "101_STEAM_1"],
    ["NG", "101_CT_1,201_CT_1"],
    ["Wind", "201_WIND_1"],
    ["Other thermal", "201_CT_2"],
    ["Storage", "battery"],
  ]);
});

test("a device takes the area of its bus, which may be written as a number", () => {
  expect(names("Area")).toEqual([
    ["2", "101_STEAM_1,101_CT_1"],
    ["10", "201_CT_1,201_CT_2,201_WIND_1,battery"],
  ]);
  expect(names("Area", ["buses"])).toEqual([
    ["2", "101"],
    ["10", "201"],
  ]);
});

test("any key that holds text is a label, and no label groups by kind", () => {
  expect(labelsOf(system)).toEqual(["Fuel", "Area", "Owner"]);
  expect(defaultLabel(system)).toBe("Fuel");
  expect(names("Owner", ["thermal"])[0]).toEqual(["Acme", "101_STEAM_1"]);
  expect(names(undefined).map(([name]) => name)).toEqual(["Thermal", "Profiled", "Storage"]);
});

test("a label raises a warning only if it looks like a misspelt field", () => {
  const codes = (extra) => findProblems(labelledDoc(extra)).map(({ code }) => code);
  expect(codes({})).toEqual([]);
  expect(codes({ Fuel: "Oil", "Fuel 2": "Gas" })).toEqual([]);
  expect(codes({ Fule: "Oil" })).toEqual(["misspelt-key"]);
  expect(codes({ "Ramp up limt (MW)": "5" })).toEqual(["misspelt-key"]);
  expect(codes({ "Ramp up limit (kW)": "5" })).toEqual(["unknown-key"]);
  expect(codes({ Age: 12 })).toEqual(["unknown-key"]);
});

test.each([
  ["Natural Gas", "gas"],
  ["NaturalGas", "gas"],
  ["CCGT", "gas"],
  ["CT", "gas"],
  ["Oil CT", "oil"],
  ["dfo", "oil"],
  ["Hard coal", "coal"],
  ["Landfill gas", "biomass"],
  ["Pumped hydro", "storage"],
  ["Run-of-river", "hydro"],
  ["offwind-ac", "wind"],
  ["Solar RTPV", "solar"],
  ["NUCLEAR2", "nuclear"],
  ["Las Vegas", undefined],
  ["Boiler", undefined],
])("%s is of the family %s", (label, family) => expect(fuelFamily(label)).toBe(family));
