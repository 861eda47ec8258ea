// Imports the JSON of the IEEE PES Power Grid Library for unit commitment.
import { BUS, PARAMETERS, PROFILED, RESERVE, THERMAL } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import { EMPTY, isList, isObject, toObject, type Json, type JsonObject } from "../instance/json.ts";
import { parseNumber } from "../instance/text/number-text.ts";
import type { ReadResult } from "../instance/read.ts";
import { counted, listed, quoted } from "../instance/wording.ts";
import { penaltyAbove } from "./penalty.ts";

/** A value of the file with its place, so that a fault can be named. */
class Node {
  private readonly value: Json | undefined;
  private readonly place: string;
  /** The keys that were read, and those that were seen, anywhere in the file. */
  private readonly keys: { read: Set<string>; seen: Set<string> };

  constructor(value: Json | undefined, place: string, keys: Node["keys"]) {
    this.value = value;
    this.place = place;
    this.keys = keys;
  }

  private fail(wanted: string): never {
    const cause =
      this.value === undefined ? "is missing" : `must be ${wanted}, not ${quoted(this.value)}`;
    throw new InputError(`${this.place} ${cause}`);
  }

  private child(value: Json | undefined, key: string): Node {
    return new Node(
      value,
      `${this.place}${this.place.endsWith(":") ? "" : " ›"} ${key}`,
      this.keys,
    );
  }

  private object(): JsonObject {
    return isObject(this.value) ? this.value : this.fail("an object");
  }

  get(key: string, otherwise?: Json): Node {
    for (const each of this.object().keys()) this.keys.seen.add(each);
    this.keys.read.add(key);
    return this.child(this.object().get(key) ?? otherwise, key);
  }

  entries(): [string, Node][] {
    return Array.from(this.object(), ([name, value]) => [name, this.child(value, quoted(name))]);
  }

  items(): Node[] {
    if (!isList(this.value)) this.fail("a list");
    return this.value.map((value, i) => this.child(value, `item ${i + 1}`));
  }

  number(): number {
    if (typeof this.value === "number" || typeof this.value === "boolean")
      return Number(this.value);
    const parsed = typeof this.value === "string" ? parseNumber(this.value) : undefined;
    return parsed?.kind === "number" ? parsed.value : this.fail("a number");
  }

  series(): number | number[] {
    return isList(this.value) ? this.items().map((item) => item.number()) : this.number();
  }
}

const column = (rows: Node[], key: string): number[] => rows.map((row) => row.get(key).number());

function curveOf(unit: Node): { mw: number[]; cost: number[] } {
  const points = unit.get("piecewise_production").items();
  return { mw: column(points, "mw"), cost: column(points, "cost") };
}

function thermalUnit(unit: Node, reserves: string[]): JsonObject {
  const number = (key: string): number => unit.get(key).number();
  const { mw, cost } = curveOf(unit);
  const startup = unit.get("startup").items();
  const on = number("unit_on_t0") !== 0;
  const hours = Math.max(1, number(on ? "time_up_t0" : "time_down_t0"));
  return toObject({
    [THERMAL.bus.key]: "b1",
    [THERMAL.type.key]: "Thermal",
    [THERMAL.curveMw.key]: mw,
    [THERMAL.curveCost.key]: cost,
    [THERMAL.startupCosts.key]: startup.length > 0 ? column(startup, "cost") : undefined,
    [THERMAL.startupDelays.key]: startup.length > 0 ? column(startup, "lag") : undefined,
    [THERMAL.minUptime.key]: number("time_up_minimum"),
    [THERMAL.minDowntime.key]: number("time_down_minimum"),
    [THERMAL.rampUp.key]: number("ramp_up_limit"),
    [THERMAL.rampDown.key]: number("ramp_down_limit"),
    [THERMAL.startupLimit.key]: number("ramp_startup_limit"),
    [THERMAL.shutdownLimit.key]: number("ramp_shutdown_limit"),
    [THERMAL.initialStatus.key]: on ? hours : -hours,
    [THERMAL.initialPower.key]: number("power_output_t0"),
    [THERMAL.mustRun.key]: unit.get("must_run", 0).number() !== 0,
    [THERMAL.reserves.key]: reserves,
  });
}

function profiledUnit(unit: Node): JsonObject {
  return toObject({
    [PROFILED.bus.key]: "b1",
    [PROFILED.type.key]: "Profiled",
    [PROFILED.cost.key]: 0,
    [PROFILED.minPower.key]: unit.get("power_output_minimum", 0).series(),
    [PROFILED.maxPower.key]: unit.get("power_output_maximum").series(),
  });
}

/** Keys that repeat what others say. */
const REDUNDANT = [
  "name",
  "power_output_minimum",
  "power_output_maximum",
  "time_up_t0",
  "time_down_t0",
];

export function importPglibUc(json: JsonObject, fileName: string): ReadResult {
  const keys = { read: new Set(REDUNDANT), seen: new Set<string>() };
  const top = new Node(json, `${fileName}:`, keys);
  const reserve = top.get("reserves", 0).series();
  const thermal = top.get("thermal_generators", EMPTY).entries();
  const renewable = top.get("renewable_generators", EMPTY).entries();
  const penalty = penaltyAbove(thermal.map(([, unit]) => curveOf(unit)));
  const generators = new Map(thermal.map(([name, unit]) => [name, thermalUnit(unit, ["r1"])]));
  const notes = [
    `Imported a pglib-uc case: ${counted(thermal.length, "thermal unit")} and ${counted(renewable.length, "renewable unit")} on one bus, "b1". Renewables are profiled units at no cost.`,
    `pglib-uc allows no imbalance, so the power balance penalty is ${penalty.toLocaleString("en-US")} $/MW, far above every unit's cost.`,
    'The reserve is the spinning product "r1", with no shortfall allowed and every thermal unit eligible.',
    "To compare with pglib-uc's published costs, solve under the pglib rules. The default rules allow more at starts and stops.",
  ];
  for (const [name, unit] of renewable) {
    let free = name;
    while (generators.has(free)) free += " (renewable)";
    if (free !== name) notes.push(`Renamed the renewable ${quoted(name)}, whose name was taken.`);
    generators.set(free, profiledUnit(unit));
  }
  const doc = toObject({
    Parameters: {
      [PARAMETERS.version.key]: "0.4",
      [PARAMETERS.horizon.key]: top.get("time_periods").number(),
      [PARAMETERS.balancePenalty.key]: penalty,
    },
    Buses: { b1: { [BUS.load.key]: top.get("demand").series() } },
    Generators: generators,
    Reserves: { r1: { [RESERVE.type.key]: "spinning", [RESERVE.amount.key]: reserve } },
  });
  const unread = [...keys.seen].filter((key) => !keys.read.has(key));
  if (unread.length > 0) notes.push(`Left out unknown keys: ${listed(unread.map(quoted), 8)}.`);
  return { doc, notes };
}
