// Long or finely stepped cases that are made from the shared instances.
import { readFileSync } from "node:fs";
import { readJson } from "../src/instance/read.ts";
import { toPlain } from "../src/library/plain.ts";
import { zipDeep } from "../src/schedule/tables.ts";
import { at, type System } from "../src/system/system.ts";
import type { Raw } from "./next-format-variants.ts";
import { fileOf, saveVariant } from "./solve-runs.ts";

/** Each day of a week has this share of the first day's series. */
const WEEK = [1, 0.98, 1.01, 0.99, 0.97, 0.88, 0.85];

/** A day, repeated for a week. */
export function asWeek(day: System): System {
  const repeat = ([part]: object[]): number[] | undefined =>
    Array.isArray(part) && part.length === day.steps && typeof part[0] === "number"
      ? WEEK.flatMap((share) => part.map((value: number) => share * value))
      : undefined;
  return { ...(zipDeep([day], repeat) as System), steps: WEEK.length * day.steps };
}

/** Leaves out the first step's reserve, which the ramps from the initial outputs may not reach. */
export function withoutFirstReserve(name: string): string {
  const raw = toPlain(readJson(readFileSync(fileOf({ name })), name).doc) as Raw;
  for (const reserve of Object.values(raw.Reserves)) (reserve["Amount (MW)"] as number[])[0] = 0;
  return saveVariant("without-first-reserve", raw);
}

/** Adds storage that takes a week to fill, and must end half full as it began. */
export function withReservoir(system: System): System {
  const mw = at(system.buses[0].load, 0) / 8;
  const most = 168 * mw;
  const reservoir = {
    name: "reservoir",
    bus: 0,
    minLevel: 0,
    maxLevel: most,
    simultaneous: 1,
    chargeCost: 0,
    dischargeCost: 0,
    chargeEfficiency: 0.9,
    dischargeEfficiency: 0.9,
    loss: 0,
    minCharge: 0,
    maxCharge: mw,
    minDischarge: 0,
    maxDischarge: mw,
    initialLevel: most / 2,
    lastMinLevel: most / 2,
    lastMaxLevel: most,
  };
  return { ...system, storage: [...system.storage, reservoir] };
}
