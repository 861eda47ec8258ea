import { expect, test } from "vitest";
import { convertVersion, restateInVersion, type Version } from "./convert.ts";
import { toObject } from "../json.ts";
import { versionToFit } from "./ucjl-reader.ts";
import { isNextFormat, nextFeaturesOf } from "./version.ts";
import { writeJson } from "../write.ts";

const Parameters = { Version: "0.4", "Time horizon (h)": 2 };

function converted(sections: object, to: Version) {
  const { doc, notes } = convertVersion(toObject({ Parameters, ...sections }), to);
  return { ...JSON.parse(writeJson(doc)), doc, notes: notes.join("\n") };
}

test.each([
  [{ Generators: { g: { "Maximum daily starts": null } }, Interfaces: {} }, []],
  [{ Generators: { g: { "Shutdown cost ($)": 5 } } }, ["Shutdown cost ($)"]],
  [{ Reserves: { r: { Type: "non-spinning" } } }, ["non-spinning"]],
  [{ Branches: {}, Interfaces: { i: {} } }, ["Branches", "Interfaces"]],
])("%j is of version 0.5 by %j", (sections, features) => {
  const doc = toObject({ Parameters, ...sections });
  expect([nextFeaturesOf(doc), isNextFormat(doc)]).toEqual([features, features.length > 0]);
});

test("a 0.4 file gets the keys of 0.5, and comes back as it was", () => {
  const sections = {
    Generators: {},
    "Transmission lines": { l: { "Susceptance (S)": 8, "Normal flow limit (MW)": 7 } },
    Contingencies: { c: { "Affected lines": ["l"] } },
  };
  const next = converted(sections, "0.5");
  expect(next.Parameters).toEqual({ ...Parameters, Version: "0.5", "Base MVA": 100 });
  expect(next.Branches.l).toEqual({ "Reactance (p.u.)": 0.125, "Normal flow limit (MVA)": 7 });
  expect(next.Contingencies.c).toEqual({ "Affected branches": ["l"] });
  expect(versionToFit(next.doc)).toBeUndefined();
  const back = JSON.parse(writeJson(convertVersion(next.doc, "0.4").doc));
  expect(back).toEqual({ Parameters, ...sections });
});

test("a susceptance that overrules a reactance stays in an upgrade, and sets it in an export", () => {
  const line = { "Susceptance (S)": 0.16, "Reactance (p.u.)": 5, "Resistance (p.u.)": 3 };
  const sections = { "Transmission lines": { l: line } };
  const upgraded = restateInVersion(toObject({ Parameters, ...sections }), "0.5").doc;
  expect(JSON.parse(writeJson(upgraded)).Branches.l).toEqual(line);
  expect(versionToFit(upgraded)).toBe("0.5");
  expect(converted(sections, "0.5").Branches.l).toEqual({
    "Reactance (p.u.)": expect.closeTo(4, 12),
    "Resistance (p.u.)": 3,
  });
});

test("early spellings become those of the development branch", () => {
  const { Branches, Interfaces, Contingencies } = converted(
    {
      Branches: { l: { "Angle difference min (rad)": -1 } },
      Interfaces: {
        i: {
          "Outbound lines": ["l"],
          "Inbound lines": ["m"],
          "Net flow lower limit (MW)": [null, -5],
        },
      },
      Contingencies: { c: { "Affected lines": ["l"], "Affected units": [] } },
    },
    "0.5",
  );
  expect(Branches.l).toEqual({ "Minimum angle difference (rad)": -1 });
  expect(Interfaces.i).toEqual({
    Branches: { l: 1, m: -1 },
    "Net flow lower limit (MW)": [-1e8, -5],
  });
  expect(Contingencies.c).toEqual({ "Affected branches": ["l"], "Affected generators": [] });
});

test("virtuals become devices where those clear alike, and are named elsewhere", () => {
  const inc = (Bus: string) => ({
    Type: "INC",
    Bus,
    "Offer price ($/MW)": 3,
    "Maximum quantity (MW)": 4,
  });
  const older = converted(
    {
      Generators: { v1: { Bus: "a" } },
      "Virtual transactions": {
        v1: inc("a"),
        v2: inc("b"),
        v3: { Type: "dec", Bus: "b", "Bid price ($/MW)": [1, 2], "Maximum quantity (MW)": 5 },
      },
    },
    "0.4",
  );
  expect(older.Generators.v1_2).toEqual({
    Type: "Profiled",
    Bus: "a",
    "Cost ($/MW)": 3,
    "Maximum power (MW)": 4,
  });
  expect(older["Price-sensitive loads"]).toEqual({
    v3: { Bus: "b", "Revenue ($/MW)": [1, 2], "Demand (MW)": 5 },
  });
  expect(older["Virtual transactions"]).toEqual({ v2: inc("b") });
  expect(older.notes).toContain('Version 0.4 has no "Virtual transactions"');
});

test("a shunt's conductance becomes load", () => {
  const older = converted(
    {
      Parameters: { ...Parameters, "Base MVA": 200 },
      Buses: { a: { "Load (MW)": 10 }, b: { "Load (MW)": [1, 2] } },
      "Shunt devices": {
        s1: { Bus: "a", "Conductance (p.u.)": 0.01, Status: [true, false] },
        s2: { Bus: "a", "Conductance (p.u.)": 0.02 },
        s3: { Bus: "b", "Conductance (p.u.)": 0.005, "Susceptance (p.u.)": 0.3 },
      },
    },
    "0.4",
  );
  expect(older.Buses).toEqual({ a: { "Load (MW)": [16, 14] }, b: { "Load (MW)": [2, 3] } });
  expect(older["Shunt devices"]).toEqual({ s3: { Bus: "b", "Susceptance (p.u.)": 0.3 } });
  expect(older.notes).toContain("to its bus's load");
});
