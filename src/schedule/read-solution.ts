import { TABLES } from "../instance/fields.ts";
import { InputError } from "../instance/input-error.ts";
import { asObject, isList, isObject, type Json, type JsonObject } from "../instance/json.ts";
import { QUANTITIES, QUANTITY, type QuantityId } from "../system/quantities.ts";
import type { System } from "../system/system.ts";
import { asBuilt } from "../network/as-built.ts";
import { listText } from "./amounts.ts";
import { clearLastStep } from "./flexiramp-last-step.ts";
import { inferLevels, inferOffers, inferStatus } from "./infer.ts";
import {
  emptySchedule,
  stepTable,
  type ReserveOffers,
  type Rules,
  type Schedule,
} from "./schedule.ts";
import { LEGACY_OFFERS_KEY, OFFERS, scenarioKeys } from "./solution-keys.ts";
import { readInvestmentStatus } from "./investment-status.ts";

/** How far from 0 or 1 a solver's status may be. */
const STATUS_TOLERANCE = 0.01;
const OTHER_INSTANCE = "so this is a solution of another instance";

/** The `Summary` of other people's files is none, since it holds single numbers whatever their keys. */
const isScenario = (json: JsonObject): boolean =>
  QUANTITIES.some(({ keys }) =>
    keys.some((key) => json.has(key) && typeof json.get(key) !== "number"),
  );

class ScenarioReader {
  readonly notes: string[] = [];

  constructor(
    private readonly json: JsonObject,
    private readonly system: System,
    private readonly source: string,
  ) {}

  read(rules: Rules): Schedule {
    const { system } = this;
    const offers = system.reserves.map((_, product) => this.offerRows(product));
    const schedule = { ...emptySchedule(system), offers };
    const missing = QUANTITIES.map(({ id }) => id).filter((id) => !this.decision(id, schedule));
    for (const row of schedule.isOn) {
      row.forEach((x, t) => {
        const status = Number(x > 0.5);
        if (Math.abs(x - status) < STATUS_TOLERANCE) row[t] = status;
      });
    }
    // What is inferred depends on what is built: a unit that is not has no level and no room.
    schedule.built = readInvestmentStatus(this.json, system, schedule, this);
    const built = asBuilt(system, schedule.built);
    for (const id of missing) this.fillIn(id, built, schedule);
    for (const kind of OFFERS) {
      if (this.offers(kind, schedule)) continue;
      inferOffers(built, schedule, kind.type, kind.side, rules);
      this.note(`${kind.stem} (MW)`, "each unit is taken to offer the room that it has");
    }
    clearLastStep(system, schedule);
    return schedule;
  }

  fail(place: string, cause: string): never {
    throw new InputError(`${this.source}: ${place}: ${cause}`);
  }

  note(key: string, assumption: string): void {
    this.notes.push(`${this.source} has no "${key}", so ${assumption}.`);
  }

  private fillIn(id: QuantityId, system: System, schedule: Schedule): void {
    const [key] = QUANTITY[id].keys;
    if (id === "production") this.fail(key, "the key is missing, so there is no schedule to read");
    else if (id === "isOn") {
      inferStatus(system, schedule);
      this.note(key, "a unit is taken to be on where it produces");
    } else if (id === "level") {
      inferLevels(system, schedule);
      this.note(key, "levels are computed from the rates");
    } else if (id !== "surplus") this.note(key, "it is taken to be zero");
  }

  private series(value: Json | undefined, place: string, into: Float64Array): void {
    const values = isList(value) ? value : [value];
    if (values.length !== into.length) {
      this.fail(place, `${values.length} values for ${into.length} steps, ${OTHER_INSTANCE}`);
    }
    values.forEach((x, t) => {
      const number = typeof x === "number" || typeof x === "boolean" ? Number(x) : NaN;
      into[t] = Number.isFinite(number)
        ? number
        : this.fail(`${place}, step ${t + 1}`, "not a number");
    });
  }

  private refuseUnknown(
    rows: JsonObject,
    known: readonly { name: string }[],
    place: string,
    noun: string,
  ): void {
    const names = new Set(known.map(({ name }) => name));
    const unknown = [...rows.keys()].filter((name) => !names.has(name));
    if (unknown.length === 0) return;
    this.fail(
      place,
      `the instance has no ${noun} named ${listText(unknown, 3)}, ${OTHER_INSTANCE}`,
    );
  }

  /** False if the file leaves it out although the instance has such devices. */
  private decision(id: QuantityId, schedule: Schedule): boolean {
    const { table, keys } = QUANTITY[id];
    const devices = this.system[table];
    const key = keys.find((spelling) => this.json.has(spelling));
    if (key === undefined) return devices.length === 0;
    const rows = asObject(this.json.get(key));
    this.refuseUnknown(rows, devices, key, TABLES[table].noun);
    devices.forEach(({ name }, i) => {
      if (rows.has(name)) this.series(rows.get(name), `${key}, ${name}`, schedule[id][i]);
      else if (table !== "buses")
        this.fail(key, `${TABLES[table].noun} ${name} is missing, ${OTHER_INSTANCE}`);
    });
    return true;
  }

  private offersByProduct({ type, stem, next }: (typeof OFFERS)[number]): JsonObject | undefined {
    const found = this.json.get(`${stem} (MW)`) ?? this.json.get(next);
    if (isObject(found) && found.size > 0) return found;
    const legacy = this.json.get(LEGACY_OFFERS_KEY);
    const only = this.system.reserves.find((reserve) => reserve.type === "spinning");
    if (type !== "spinning" || !only || !isObject(legacy)) return undefined;
    return [...legacy.values()].some(isObject) ? legacy : new Map([[only.name, legacy]]);
  }

  /** A row for each eligible unit, and for any other that the file lists, for the audit to judge. */
  private offerRows(product: number): ReserveOffers {
    const { thermal, reserves, steps } = this.system;
    const listed = OFFERS.map((kind) =>
      asObject(this.offersByProduct(kind)?.get(reserves[product].name)),
    );
    const units = thermal.flatMap((unit, g) =>
      unit.reserves.includes(product) || listed.some((rows) => rows.has(unit.name)) ? g : [],
    );
    return { units, up: stepTable(units.length, steps), down: stepTable(units.length, steps) };
  }

  private offers(kind: (typeof OFFERS)[number], schedule: Schedule): boolean {
    const { thermal, reserves } = this.system;
    const key = `${kind.stem} (MW)`;
    const byProduct = this.offersByProduct(kind);
    if (!byProduct) return reserves.every(({ type }) => type !== kind.type);
    this.refuseUnknown(byProduct, reserves, key, "reserve");
    reserves.forEach(({ name, type }, product) => {
      if (type !== kind.type) return;
      const rows = asObject(byProduct.get(name));
      this.refuseUnknown(rows, thermal, `${key}, ${name}`, "thermal unit");
      const { units, [kind.side]: table } = schedule.offers[product];
      units.forEach((g, i) => {
        const unit = thermal[g].name;
        if (rows.has(unit)) this.series(rows.get(unit), `${key}, ${name}, ${unit}`, table[i]);
      });
    });
    return true;
  }
}

/** Each scenario's part of a solution file, with its name for messages. */
export function scenarioParts(
  json: JsonObject,
  scenarios: readonly System[],
  fileName: string,
): { parts: { json: JsonObject; source: string }[]; notes: string[] } {
  const named = [...json.keys()].filter((key) => isScenario(asObject(json.get(key))));
  if (!isScenario(json) && named.length === 0) {
    throw new InputError(`${fileName}: not a solution: it has no "${QUANTITY.production.keys[0]}"`);
  }
  const single = scenarios.length === 1;
  const keys = scenarioKeys(scenarios, named);
  const parts = keys.map((wanted) => {
    if (single && isScenario(json)) return { json, source: fileName };
    const key = single && named.length === 1 ? named[0] : wanted;
    if (!named.includes(key)) {
      const has = named.length > 0 ? `the scenarios ${listText(named)}` : "a single scenario";
      throw new InputError(`${fileName}: scenario ${key} is missing; the file has ${has}`);
    }
    return { json: asObject(json.get(key)), source: `${fileName}, scenario ${key}` };
  });
  const unread = `${fileName} has ${named.length} scenarios; only ${listText(keys)} is read and costed.`;
  return { parts, notes: named.length > scenarios.length ? [unread] : [] };
}

/**
 * Reads a solution file of any version. Throws `InputError` if it belongs to another instance.
 * `rules` matter only for reserve offers that the file leaves out.
 */
export function readSolution(
  json: JsonObject,
  scenarios: readonly System[],
  fileName: string,
  rules: Rules = "format",
): { schedules: Schedule[]; notes: string[] } {
  const { parts, notes } = scenarioParts(json, scenarios, fileName);
  const readers = parts.map((part, s) => new ScenarioReader(part.json, scenarios[s], part.source));
  const schedules = readers.map((reader) => reader.read(rules));
  return { schedules, notes: [...readers.flatMap((reader) => reader.notes), ...notes] };
}
