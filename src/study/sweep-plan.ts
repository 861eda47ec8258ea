// The edits that a sweep tries, one at a time.
import type { Change } from "../instance/change.ts";
import {
  addsPerMwh,
  bulkChanges,
  describeBulk,
  fieldOfEdit,
  type BulkEdit,
} from "../instance/edits/bulk.ts";
import { effectiveValue, recordOf, setCell } from "../instance/edits/cells.ts";
import { tidy } from "../instance/edits/series.ts";
import { labelOf, unitOf } from "../instance/field.ts";
import { FUEL, PARAMETERS, PROFILED, TABLES, THERMAL } from "../instance/fields.ts";
import type { JsonObject } from "../instance/json.ts";
import { fieldByKey, rowsOf } from "../instance/tables.ts";
import { listed } from "../instance/wording.ts";

export const MOST_SWEEP_POINTS = 200;

export interface SweepPoint {
  readonly label: string;
  /** The swept amount, if the sweep has one. */
  readonly amount?: { readonly value: number; readonly axis: string };
  readonly changes: (doc: JsonObject) => readonly Change[];
}

/** What a plan is made from, as plain data that is stored with its runs. */
export type SweepRecipe =
  | { readonly table: UnitTable; readonly outages: readonly string[] }
  | { readonly range: SweepRange; readonly present: number | undefined };

export interface SweepPlan {
  readonly recipe: SweepRecipe;
  readonly title: string;
  /** The first is the instance as it stands. */
  readonly points: readonly SweepPoint[];
}

const UNCHANGED: SweepPoint = { label: "As it stands", changes: () => [] };

export type UnitTable = "thermal" | "profiled";

/**
 * Makes a unit unavailable from before the horizon begins. Pinning it off is not enough: it may
 * be must-run, or on at the start and unable to stop at once.
 */
export function takeOut(doc: JsonObject, table: UnitTable, name: string): Change[] {
  if (!rowsOf(doc, table).has(name)) return [];
  if (table === "profiled") {
    return [
      setCell(doc, table, name, PROFILED.minPower, undefined),
      setCell(doc, table, name, PROFILED.maxPower, 0),
    ];
  }
  const status = Number(effectiveValue(recordOf(doc, table, name), THERMAL.initialStatus));
  return [
    setCell(doc, table, name, THERMAL.commitment, false),
    setCell(doc, table, name, THERMAL.mustRun, undefined),
    setCell(doc, table, name, THERMAL.initialStatus, status < 0 ? status : -1),
    setCell(doc, table, name, THERMAL.initialPower, 0),
  ];
}

export function outagePlan(table: UnitTable, names: readonly string[]): SweepPlan {
  const outages = names.map((name): SweepPoint => ({
    label: `${name} out`,
    changes: (doc) => takeOut(doc, table, name),
  }));
  return {
    recipe: { table, outages: names },
    title: "Each unit out in turn",
    points: [UNCHANGED, ...outages],
  };
}

/** For `scale`, `from` and `to` are percentages of the present value: 90 to 110. */
export interface SweepRange extends Omit<BulkEdit, "value"> {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** The one number that all the swept rows hold now, if they do. It puts them on the sweep's axis. */
function presentValue(
  doc: JsonObject,
  { table, names, field: key }: Omit<BulkEdit, "value">,
): number | undefined {
  const field = fieldOfEdit(doc, { table, field: key });
  const values = (names ?? [...rowsOf(doc, table).keys()]).map(
    (name) => field && effectiveValue(recordOf(doc, table, name), field),
  );
  const [first] = values;
  return typeof first === "number" && values.every((value) => value === first) ? first : undefined;
}

/** "NG price 5.2 $/MMBtu", "NG price +30%" or "Carbon price +10 $/t". */
function describePrice(name: string, unit: string, { operation, value }: BulkEdit): string {
  const sign = operation !== "set" && Number(value) >= 0 ? "+" : "";
  return `${name} ${sign}${Number(value)}${operation === "scale" ? "%" : ` ${unit}`}`;
}

function planAround(range: SweepRange, present: number | undefined): SweepPlan {
  const { from, to, count, ...edit } = range;
  const field = fieldByKey(edit.table, edit.field);
  const isPrice = field === FUEL.price || field === PARAMETERS.carbonPrice;
  const label = field ? labelOf(field) : edit.field;
  const name =
    field === FUEL.price ? `${edit.names ? listed(edit.names, 3) : "Fuel"} price` : label;
  const unit = addsPerMwh(edit) ? "$/MWh" : field ? unitOf(field) : "";
  const { axis, neutral } = {
    scale: { axis: `${name} (% of present)`, neutral: 100 },
    add: { axis: `Added to ${name}${unit && ` (${unit})`}`, neutral: 0 },
    set: {
      axis: isPrice ? `${name} (${unit})` : edit.field,
      neutral: present,
    },
  }[edit.operation];
  const values = Array.from({ length: count }, (_, i) =>
    Number((from + ((to - from) * i) / Math.max(1, count - 1)).toPrecision(6)),
  );
  const points = [...new Set(values)]
    .filter((value) => value !== neutral)
    .map((value): SweepPoint => {
      const amount = edit.operation === "scale" ? value - 100 : value;
      const bulk = { ...edit, value: tidy(Number(amount.toFixed(9))) };
      return {
        label: isPrice ? describePrice(name, unit, bulk) : describeBulk(bulk),
        amount: { value, axis },
        changes: (doc) => bulkChanges(doc, bulk),
      };
    });
  const amount = neutral === undefined ? undefined : { value: neutral, axis };
  const rows = edit.names ? listed(edit.names, 3) : `all ${TABLES[edit.table].title.toLowerCase()}`;
  const title = isPrice ? name : `${name}, ${rows}`;
  return { recipe: { range, present }, title, points: [{ ...UNCHANGED, amount }, ...points] };
}

/** With `doc`, a sweep of new values also places the instance as it stands on its axis. */
export const rangePlan = (range: SweepRange, doc?: JsonObject): SweepPlan =>
  planAround(range, doc && range.operation === "set" ? presentValue(doc, range) : undefined);

export const planFrom = (recipe: SweepRecipe): SweepPlan =>
  "range" in recipe
    ? planAround(recipe.range, recipe.present)
    : outagePlan(recipe.table, recipe.outages);
