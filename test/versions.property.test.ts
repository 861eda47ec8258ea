// Conversion keeps the optimum, and an older file keeps nothing of 0.5 that the notes do not name.
import { expect, test } from "vitest";
import {
  convertVersion,
  restateInVersion,
  type Version,
} from "../src/instance/versions/convert.ts";
import { toObject, type JsonObject } from "../src/instance/json.ts";
import { findProblems } from "../src/instance/problems.ts";
import { rowsOf } from "../src/instance/tables.ts";
import { nextFeaturesOf } from "../src/instance/versions/version.ts";
import { writeJson } from "../src/instance/write.ts";
import { resolve } from "../src/system/resolve.ts";
import { expectSame, forRandom, plainSolve } from "./properties.ts";
import type { Raw } from "./random-instance.ts";

const ROUND_TRIPS: Version[][] = [
  ["0.5", "0.4", "0.5"],
  ["0.3", "0.5"],
];

/** Gives some lines a resistance or a reactance that their susceptance overrules. */
function withImpedances(raw: Raw, seed: number): JsonObject {
  for (const [i, line] of Object.values<Raw>(raw["Transmission lines"] ?? {}).entries()) {
    const choice = (seed + i) % 5;
    if (choice % 2 === 1) line["Resistance (p.u.)"] = choice / 50;
    if (choice >= 3) line["Reactance (p.u.)"] = 0.2;
  }
  return toObject(raw);
}

test("the optimum survives each round trip between versions", () =>
  forRandom(25, { units: 2, steps: 3, extras: true }, (raw, rules, seed) => {
    const source = withImpedances(raw, seed);
    const optimum = plainSolve(resolve(source), rules);
    expectSame(plainSolve(resolve(restateInVersion(source, "0.5").doc), rules), optimum);
    for (const versions of ROUND_TRIPS) {
      let doc = source;
      for (const version of versions) {
        const { doc: converted, notes } = convertVersion(doc, version);
        doc = toObject(JSON.parse(writeJson(converted)));
        expect(findProblems(doc).filter(({ blocks }) => blocks)).toEqual([]);
        expectSame(plainSolve(resolve(doc), rules), optimum);
        if (version === "0.5") {
          const keys = [...rowsOf(doc, "lines").values()].flatMap((line) => [...line.keys()]);
          expect(keys.filter((key) => /^Susceptance|\(MW\)$/.test(key))).toEqual([]);
        } else {
          const named = notes.filter((note) => note.startsWith(`Version ${version} has no`));
          for (const feature of nextFeaturesOf(doc)) expect(named.join()).toContain(feature);
        }
      }
    }
  }));
