// The one rule that keeps costs in step with fuel data. It looks at what an edit did to the file,
// and not at how it was made, so that every way of editing obeys it.
import { applyChanges, type Change } from "../change.ts";
import type { Field } from "../field.ts";
import { TABLES, THERMAL } from "../fields.ts";
import {
  amountsOf,
  burnPrice,
  costsFromFuel,
  firstDisagreement,
  fuelMarketOf,
  fuelOf,
  fuelTermsOf,
  meanAmount,
  startupDelaysOf,
  usesFuel,
  type Amount,
  type FuelMarket,
  type FuelTerms,
  type UnitCosts,
} from "../fuel-costs.ts";
import { asList, sameButForRounding, sameJson, type Json, type JsonObject } from "../json.ts";
import { renamesMadeBy, withRenames } from "../renames.ts";
import { cellPath, cellValue, rowsOf } from "../tables.ts";
import { isRising, valuesAt } from "./curve-values.ts";
import { tidy } from "./series.ts";

const { curveMw, curveCost, fuelCurve, startupCosts, startupFuel, startupOm } = THERMAL;

/** A thermal unit as one version of a file has it. */
interface Unit {
  readonly record: JsonObject;
  readonly market: FuelMarket;
}

type Writes = Map<Field, Json>;

const listOf = (record: JsonObject, field: Field): readonly Json[] =>
  asList(cellValue(record, field) ?? field.default);

const isUnchanged = (old: Unit, now: Unit, field: Field): boolean =>
  sameButForRounding(cellValue(old.record, field), cellValue(now.record, field));

/** Where points were added, removed or sorted, each gets the fuel use that its output had. */
function fuelForPoints(old: Unit, now: Unit): Json | undefined {
  const { steps } = now.market;
  if (isUnchanged(old, now, curveMw) || !isUnchanged(old, now, fuelCurve)) return undefined;
  const [from, to] = [old, now].map(({ record }) => amountsOf(record, curveMw, steps));
  const fuel = amountsOf(old.record, fuelCurve, steps);
  if (!from || !to || from.length !== fuel?.length) return undefined;
  if (from.length !== to.length) return valuesAt(from, fuel, to);
  const isSorting = !isRising(from) && to.every((output) => from.includes(output));
  return isSorting ? to.map((output) => fuel[from.indexOf(output)]) : undefined;
}

/** Where categories were added or removed, each gets the fuel that a start after its delay took. */
function fuelForCategories(old: Unit, now: Unit): Json | undefined {
  const [from, to] = [old, now].map(({ record }) => startupDelaysOf(record).map(Number));
  const fuel = asList(cellValue(old.record, startupFuel));
  if (!isUnchanged(old, now, startupFuel) || fuel.length !== from.length) return undefined;
  const isSorting = to.every((delay) => from.includes(delay)) && !sameJson(from, to);
  if (from.length === to.length && !isSorting) return undefined;
  const categoryOf = (delay: number): number =>
    from.includes(delay) ? from.lastIndexOf(delay) : from.findLastIndex((one) => one <= delay);
  return to.map((delay) => fuel[Math.max(0, categoryOf(delay))]);
}

/** Startup data that explain a unit's startup costs: O&M for the cheapest, and fuel for the rest. */
export function startupDataFor(record: JsonObject, terms: FuelTerms): Writes {
  const costs = listOf(record, startupCosts).map(Number);
  const perMmbtu = burnPrice(terms, meanAmount(terms.price));
  const least = Math.min(...costs);
  const writes: Writes = new Map();
  if (!costs.every(Number.isFinite) || costs.length === 0) return writes;
  if (least !== 0) writes.set(startupOm, least);
  if (perMmbtu > 0 && costs.some((cost) => cost > least))
    writes.set(
      startupFuel,
      costs.map((cost) => tidy((cost - least) / perMmbtu)),
    );
  return writes;
}

function costsOf(unit: Unit | undefined): UnitCosts | undefined {
  const terms = unit && fuelTermsOf(unit.market, unit.record);
  return terms && costsFromFuel(terms);
}

function withWrites({ record, market }: Unit, writes: Writes): Unit {
  const entries = Array.from(writes, ([{ key }, value]) => [key, value] as const);
  return { market, record: writes.size > 0 ? new Map([...record, ...entries]) : record };
}

const PARTS = [
  ["curve", curveCost],
  ["startup", startupCosts],
] as const;

const agrees = ({ record }: Unit, field: Field, costs: readonly Amount[] | undefined): boolean =>
  costs !== undefined && !firstDisagreement(listOf(record, field), costs);

/** What must be written to a unit that an edit took from `old` to `edited`. */
function follow(old: Unit | undefined, edited: Unit, opened: Unit | undefined): Writes {
  const writes: Writes = new Map();
  const fitted = old && [fuelForPoints(old, edited), fuelForCategories(old, edited)];
  if (fitted?.[0]) writes.set(fuelCurve, fitted[0]);
  if (fitted?.[1]) writes.set(startupFuel, fitted[1]);
  const now = withWrites(edited, writes);
  const terms = fuelTermsOf(now.market, now.record);
  if (!terms) return writes;
  const [was, wanted] = [costsOf(old), costsFromFuel(terms)];
  const hasStartupData = [startupFuel, startupOm].some(
    (f) => cellValue(now.record, f) !== undefined,
  );
  for (const [part, field] of PARTS) {
    if (was && sameJson(was[part], wanted[part])) continue;
    if (part === "startup" && !was && !hasStartupData) {
      // A unit that has only now been given a fuel keeps what its starts cost.
      for (const [key, value] of startupDataFor(now.record, terms)) writes.set(key, value);
      continue;
    }
    if (part === "startup" && wanted.startup.length !== startupDelaysOf(now.record).length)
      continue;
    if (old && !isUnchanged(old, now, field)) {
      // Costs that the edit wrote itself stand, unless they were only resampled and no longer fit.
      const { steps, stepMinutes } = old.market;
      const isResampled = steps !== now.market.steps || stepMinutes !== now.market.stepMinutes;
      if (!isResampled || !agrees(old, field, was?.[part]) || agrees(now, field, wanted[part]))
        continue;
    }
    // Terms that are back at what the file came with give its costs back, with their rounding.
    const isBack =
      opened &&
      agrees(opened, field, wanted[part]) &&
      sameJson(costsOf(opened)?.[part], wanted[part]);
    writes.set(field, (isBack ? cellValue(opened.record, field) : undefined) ?? wanted[part]);
  }
  return writes;
}

export interface Repricing {
  /** The file as it was opened. */
  readonly original?: JsonObject;
  /** The scenario that new units are copied from, whose prices their costs were made with. */
  readonly source?: JsonObject;
}

/** Finds a file's units by name. */
function unitsOf(doc: JsonObject | undefined): (name: string) => Unit | undefined {
  const market = doc && fuelMarketOf(doc);
  return (name) => {
    const record = doc && rowsOf(doc, "thermal").get(name);
    return record && market && { record, market };
  };
}

const hasSameTerms = (old: Unit, { record, market }: Unit): boolean =>
  old.record === record &&
  old.market.steps === market.steps &&
  old.market.stepMinutes === market.stepMinutes &&
  old.market.carbonPrice === market.carbonPrice &&
  fuelOf(old.market, record) === fuelOf(market, record);

/** The changes that must follow an edit, so that the costs that depend on it are rewritten. */
export function reprice(
  before: JsonObject,
  after: JsonObject,
  { original, source }: Repricing = {},
): Change[] {
  const market = fuelMarketOf(after);
  if (!market || before === after) return [];
  const [oldUnit, sourceUnit, openedUnit] = [before, source, original].map(unitsOf);
  const changes: Change[] = [];
  for (const [name, record] of rowsOf(after, "thermal")) {
    if (!record.has(fuelCurve.key)) continue;
    const [old, now] = [oldUnit(name) ?? sourceUnit(name), { record, market }];
    if (old && hasSameTerms(old, now)) continue;
    // A new unit keeps the costs that it came with, if it came with any.
    const costs = cellValue(record, curveCost);
    if (!old && costs !== undefined && !sameJson(costs, curveCost.starter)) continue;
    for (const [field, value] of follow(old, now, openedUnit(name))) {
      if (!sameJson(listOf(record, field), asList(value)))
        changes.push({ kind: "set", path: cellPath(after, "thermal", name, field), value });
    }
  }
  return changes;
}

/** An edit's changes, and after them the costs that it rewrites. */
export function withRepricing(
  doc: JsonObject,
  changes: readonly Change[],
  options?: Repricing,
): readonly Change[] {
  // Most files have no fuel data, and are spared applying the edit once more.
  if (!mayUseFuel(doc, changes)) return changes;
  const after = applyChanges(doc, changes).doc;
  const before = withRenames(doc, renamesMadeBy([changes], doc, after));
  const rewritten = reprice(before, after, options);
  return rewritten.length > 0 ? changes.concat(rewritten) : changes;
}

const mayUseFuel = (doc: JsonObject, changes: readonly Change[]): boolean =>
  changes.length > 0 &&
  (usesFuel(doc) ||
    changes.some(({ path }) => path.length === 1 || path[0] === TABLES.fuels.title));

/** The file after a user's edit, for callers that keep no history. */
export const editedFile = (doc: JsonObject, changes: readonly Change[]): JsonObject =>
  applyChanges(doc, withRepricing(doc, changes)).doc;
