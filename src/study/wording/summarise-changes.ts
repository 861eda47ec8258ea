// What was changed between two cases, as a person would say it: "Gas +30%: 37 units".
import { diffInstances, type Difference } from "../../instance/diff.ts";
import { labelOf, unitOf, type Field } from "../../instance/field.ts";
import { FUEL, PARAMETERS, TABLES, THERMAL, type TableId } from "../../instance/fields.ts";
import { asObject, type JsonObject } from "../../instance/json.ts";
import { withoutRepricing } from "../../instance/repriced-costs.ts";
import { fieldByKey, placeOf } from "../../instance/tables.ts";
import { describePeriod, type Horizon } from "../../instance/time.ts";
import { counted, listed } from "../../instance/wording.ts";
import { emissionRate } from "../../schedule/analysis/fuel.ts";
import { resolve } from "../../system/resolve.ts";
import type { System } from "../../system/system.ts";
import { counterpart } from "../compare-cases.ts";
import { scenarioName, type SolvedCase } from "../solved-case.ts";
import { formatNumber } from "./format.ts";
import { changedEntries, commonChange, spanOf, whenChanged } from "./value-change.ts";

export interface ChangeSummary {
  /** "Gas +30%: 37 units" */
  readonly text: string;
  /** "Gas +30%", to name a case by. */
  readonly short: string;
}

/** A difference in one row, or in one of its cells. */
interface RowChange extends Difference {
  readonly table: TableId;
  readonly name: string;
  /** Missing where the whole row came, went or was renamed. */
  readonly key?: string;
  readonly field?: Field;
}

/** More different changes to one field than this are only counted. */
const MOST_PHRASES = 3;

const plain = (text: string): ChangeSummary => ({ text, short: text });

function groupedBy<T>(items: readonly T[], keyOf: (item: T) => string): [string, T[]][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(item);
  }
  return [...groups];
}

function whom(changes: readonly RowChange[]): string {
  const names = [...new Set(changes.map(({ name }) => name))];
  return names.length > 2 ? counted(names.length, TABLES[changes[0].table].noun) : listed(names);
}

function rowChanges(before: JsonObject, after: JsonObject, difference: Difference): RowChange[] {
  const { kind, path } = difference;
  const place = placeOf(kind === "removed" ? before : after, path);
  if (!place || kind === "reordered") return [];
  const { table, name } = place;
  if (name === undefined) {
    const rows = [...asObject(difference.after ?? difference.before).keys()];
    return rows.flatMap((row) => rowChanges(before, after, { kind, path: [...path, row] }));
  }
  const key = path.at(table === "parameters" ? 1 : 2);
  const field = key === undefined ? undefined : fieldByKey(table, key);
  const values = {
    before: difference.before ?? field?.default,
    after: difference.after ?? field?.default,
  };
  const change = { ...difference, ...values, table, name, key, field };
  return key !== undefined && changedEntries(change).length === 0 ? [] : [change];
}

function describePins(changes: readonly RowChange[], horizon: Horizon): ChangeSummary[] {
  const pins = changes.flatMap((change) => {
    const before = Array.from({ length: horizon.steps }, (_, t) =>
      Array.isArray(change.before) ? change.before[t] : (change.before ?? null),
    );
    const entries = changedEntries({ before, after: change.after });
    const verbs = groupedBy(entries, ({ after }) =>
      after === null || after === undefined ? "released" : `pinned ${after ? "on" : "off"}`,
    );
    return verbs.map(([verb, own]) => {
      const steps = own.map(({ index }) => index);
      return { ...change, phrase: verb + spanOf(steps, horizon) };
    });
  });
  const phrases = groupedBy(pins, ({ phrase }) => phrase);
  if (phrases.length > 2 * MOST_PHRASES) return [plain(`Pins changed: ${whom(changes)}`)];
  return phrases.map(([phrase, own]) => plain(`${whom(own)} ${phrase}`));
}

function describeField(changes: readonly RowChange[], system: System): ChangeSummary[] {
  const [{ table, field, key = "", after }] = changes;
  const [label, unit] = field ? [labelOf(field), unitOf(field)] : [key, ""];
  const phraseOf = (own: readonly RowChange[]): string | undefined => {
    const how = commonChange(own, unit);
    const times = own.map((change) =>
      field?.series ? whenChanged(change, system, how?.endsWith("%") ?? false) : "",
    );
    return how !== undefined && new Set(times).size === 1 ? how + times[0] : undefined;
  };
  const burners = (burns: (unit: System["thermal"][0]) => boolean): string =>
    counted(
      system.thermal.filter((one) => one.curve[0].fuel !== undefined && burns(one)).length,
      "unit",
    );
  if (field === THERMAL.commitment) return describePins(changes, system);
  if (field === PARAMETERS.carbonPrice) {
    const price = `$${formatNumber(Number(after))}/t`;
    const units = burners((one) => emissionRate(system, one) > 0);
    return [{ text: `Carbon price ${price}: ${units}`, short: `CO₂ ${price}` }];
  }
  if (field === FUEL.price) {
    return changes.map((change) => {
      const short = `${change.name} ${phraseOf([change]) ?? "price changed"}`;
      const units = burners(({ fuel = -1 }) => system.fuels[fuel]?.name === change.name);
      return { text: `${short}: ${units}`, short };
    });
  }
  const common = phraseOf(changes);
  const phrases = groupedBy(changes, (change) => common ?? phraseOf([change]) ?? "changed");
  const shown = phrases.length > MOST_PHRASES ? [["changed", changes] as const] : phrases;
  return shown.map(([phrase, own]) => {
    const short = `${label} ${phrase}`;
    if (table === "parameters") return plain(short);
    const text = `${short}: ${whom(own)}`;
    return { text, short: own.length > 2 ? short : text };
  });
}

/** What Take out writes besides the pin. */
const TAKEN_OUT = new Set<Field | undefined>([
  THERMAL.mustRun,
  THERMAL.initialStatus,
  THERMAL.initialPower,
]);

const OF_PERIOD = /^(Time |Start time|Initial )/;

function summariseFile(before: JsonObject, after: JsonObject): ChangeSummary[] {
  const [old, system] = [resolve(before), resolve(after)];
  const differences = withoutRepricing(before, after, diffInstances(before, after));
  let changes = differences.flatMap((difference) => rowChanges(before, after, difference));
  const summaries: ChangeSummary[] = [];
  const unplaced = differences.filter(({ path }) => path.length > 0 && !placeOf(after, path));
  if (describePeriod(old) !== describePeriod(system) || old.steps !== system.steps) {
    const step =
      old.stepMinutes === system.stepMinutes ? "" : ` in ${system.stepMinutes}-minute steps`;
    const short = describePeriod(system) + step;
    summaries.push({ text: `Another period, with its own series: ${short}`, short });
    changes = changes.filter(
      (change) =>
        !OF_PERIOD.test(change.key ?? "") && ![change.before, change.after].some(Array.isArray),
    );
  }
  const isOut = ({ field, after: now }: RowChange): boolean =>
    field === THERMAL.commitment && now === false;
  const out = changes.filter(isOut);
  const outNames = new Set(out.map(({ name }) => name));
  if (out.length > 0) summaries.push(plain(`${whom(out)} out`));
  changes = changes.filter(
    (change) => !isOut(change) && !(outNames.has(change.name) && TAKEN_OUT.has(change.field)),
  );
  const alike = groupedBy(changes, ({ table, key, kind }) => `${table} ${key ?? kind}`);
  for (const [, own] of alike) {
    if (own[0].key === undefined) summaries.push(plain(`${whom(own)} ${own[0].kind}`));
    else summaries.push(...describeField(own, system));
  }
  const sections = new Set(unplaced.map(({ path }) => path[0]));
  return [...summaries, ...Array.from(sections, (section) => plain(`${section} changed`))];
}

const known = new WeakMap<SolvedCase, WeakMap<SolvedCase, ChangeSummary[]>>();

function summariseCase(base: SolvedCase, run: SolvedCase): ChangeSummary[] {
  const found = run.files.flatMap(({ doc }, s) => {
    const [old, scenario] = [counterpart(base, run, s), scenarioName(run, s)];
    const own = old < 0 ? [plain("Scenario added")] : summariseFile(base.files[old].doc, doc);
    return own.map((summary) => ({ ...summary, scenario }));
  });
  const lost = base.files.length - run.files.length;
  return [
    ...groupedBy(found, ({ text }) => text).map(([text, own]) => {
      const only = own.length < run.files.length && listed(own.map(({ scenario }) => scenario));
      return { text: only ? `${text} (${only})` : text, short: own[0].short };
    }),
    ...(lost > 0 ? [plain(`${counted(lost, "scenario")} removed`)] : []),
  ];
}

/** A change that not all scenarios have names those that have it. */
export function summariseChanges(base: SolvedCase, run: SolvedCase): ChangeSummary[] {
  const byBase = known.get(run) ?? new WeakMap<SolvedCase, ChangeSummary[]>();
  const summaries = byBase.get(base) ?? summariseCase(base, run);
  known.set(run, byBase.set(base, summaries));
  return summaries;
}
