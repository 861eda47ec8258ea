// What is built, in a solution file: one number for each candidate.
import { TABLES } from "../instance/fields.ts";
import { asObject, isList, type JsonObject } from "../instance/json.ts";
import {
  CANDIDATE_GROUPS,
  CANDIDATE_TABLES,
  candidatesOf,
  investmentsOf,
  type Candidate,
  type CandidateTable,
} from "../system/investment.ts";
import { quantitiesOf } from "../system/quantities.ts";
import type { System } from "../system/system.ts";
import { TOLERANCE } from "./rules/ledger.ts";
import type { Schedule } from "./schedule.ts";

/** How far from whole a solver's count may be. */
const COUNT_TOLERANCE = 0.01;

const keyOf = (table: CandidateTable): string => `${CANDIDATE_GROUPS[table]}: Investment status`;

/** `system` is as built. */
export function investmentEntries(system: System): [keys: string[], JsonObject][] {
  const all = investmentsOf(system);
  return CANDIDATE_TABLES.map((table) => [
    [keyOf(table)],
    new Map(all.filter((each) => each.table === table).map(({ name, built = 0 }) => [name, built])),
  ]);
}

/** How a solution file's reader tells of an assumption, and refuses a file. */
interface Complaints {
  note(key: string, assumption: string): void;
  fail(place: string, cause: string): never;
}

function isUsed({ table, row }: Candidate, schedule: Schedule): boolean {
  const offers = (table === "thermal" ? schedule.offers : []).flatMap(({ units, up }) =>
    up.filter((_, i) => units[i] === row),
  );
  return [...quantitiesOf(table).map(({ id }) => schedule[id][row]), ...offers].some((values) =>
    values.some((value) => Math.abs(value) > TOLERANCE),
  );
}

/** `Schedule.built`, for a schedule whose other decisions have been read. */
export function readInvestmentStatus(
  json: JsonObject,
  system: System,
  schedule: Schedule,
  complaints: Complaints,
): number[] {
  const candidates = candidatesOf(system);
  for (const table of new Set(candidates.map((candidate) => candidate.table))) {
    if (json.has(keyOf(table))) continue;
    const assumption = table === "lines" ? "no line is" : "a candidate that is used is";
    complaints.note(keyOf(table), `${assumption} taken to be built`);
  }
  return candidates.map((candidate) => {
    const { table, name } = candidate;
    const key = keyOf(table);
    if (!json.has(key)) return Number(isUsed(candidate, schedule));
    const value = asObject(json.get(key)).get(name);
    if (value === undefined) complaints.fail(key, `${TABLES[table].noun} ${name} is missing`);
    // Some files repeat the status for every step.
    const [count, ...repeats] = isList(value) ? value : [value];
    if ((typeof count !== "number" && typeof count !== "boolean") || !Number.isFinite(+count))
      complaints.fail(`${key}, ${name}`, "not a number");
    if (repeats.some((other) => other !== count))
      complaints.fail(`${key}, ${name}`, "it changes with time, but is decided once");
    const whole = Math.round(Number(count)) + 0;
    return Math.abs(Number(count) - whole) < COUNT_TOLERANCE ? whole : Number(count);
  });
}
