// Puts conditions into words, and finds by trial the least change of each that resolves a conflict.
import { labelOf, unitOf } from "../../instance/field.ts";
import { STORAGE, capitalNoun, THERMAL } from "../../instance/fields.ts";
import { at, ON, type System } from "../../system/system.ts";
import { describeSteps } from "../../instance/time.ts";
import { amountText, listText } from "../../schedule/amounts.ts";
import type { Conflict } from "../result.ts";
import { changed, type Condition } from "./conditions.ts";
import { smallest } from "./smallest.ts";

export type Feasible = (systems: readonly System[]) => boolean;

/** The conditions that one cell of a table states. */
export type Cell = readonly Condition[];

const sameCell = (a: Condition, b: Condition): boolean =>
  a.scenario === b.scenario && a.name === b.name && a.field === b.field;

export function cellsOf(conditions: readonly Condition[]): Cell[] {
  const firsts = conditions.filter((a, i) => conditions.findIndex((b) => sameCell(a, b)) === i);
  return firsts.map((first) => conditions.filter((other) => sameCell(first, other)));
}

const stepsOf = (cell: Cell): string => describeSteps(cell.map(({ step }) => step ?? 0));

function valueText({ field }: Condition, value: number, { stepMinutes }: System): string {
  return amountText(unitOf(field) === "h" ? (value * stepMinutes) / 60 : value, unitOf(field));
}

export function inScenario(systems: readonly System[], scenario: number): string {
  return systems.length > 1 ? ` in scenario ${systems[scenario].name}` : "";
}

/** Follows the device's name: "must run in step 2". */
export function statement(cell: Cell, systems: readonly System[]): string {
  const [first] = cell;
  const { field, value, step, scenario } = first;
  const text = (x: number): string => valueText(first, x, systems[scenario]);
  const say = (): string => {
    if (field === THERMAL.mustRun) return `must run in ${stepsOf(cell)}`;
    if (field === THERMAL.commitment) {
      const fixed = (on: boolean): string[] => {
        const some = cell.filter((condition) => (condition.value === ON) === on);
        return some.length > 0 ? [`${on ? "on" : "off"} in ${stepsOf(some)}`] : [];
      };
      return `has its commitment status fixed ${[...fixed(true), ...fixed(false)].join(" and ")}`;
    }
    if (field === STORAGE.simultaneous) return "may not charge and discharge at once";
    if (field === THERMAL.initialStatus) {
      return `has been ${at(value, 0) > 0 ? "on" : "off"} for ${text(Math.abs(at(value, 0)))} at the start`;
    }
    const name = labelOf(field).toLowerCase();
    const amount = typeof value === "number" ? `of ${text(value)}` : "that varies";
    return `has ${/^[aeiou]/.test(name) ? "an" : "a"} ${name} ${amount}${step === undefined ? "" : ` in ${stepsOf(cell)}`}`;
  };
  return say() + inScenario(systems, scenario);
}

/** The value nearest to the present one that is feasible, in whole steps or hundredths. */
function nearestFeasible(
  cell: Cell,
  systems: readonly System[],
  feasible: Feasible,
): number | undefined {
  const [{ field, value, waived, scenario, index }] = cell;
  if (typeof value !== "number") return undefined;
  const scale = unitOf(field) === "h" ? 1 : 100;
  const works = (x: number): boolean => feasible(changed(systems, cell, () => x / scale));
  const unit = systems[scenario].thermal[index];
  const ends = Number.isNaN(waived)
    ? [at(unit.minPower, 0), at(unit.maxPower, 0)]
    : [Math.min(waived, 1e6)];
  let good = ends.map((end) => Math.round(end * scale)).find(works);
  if (good === undefined) return undefined;
  let bad = (good > value * scale ? Math.floor : Math.ceil)(value * scale);
  while (Math.abs(good - bad) > 1) {
    const middle: number = Math.round((good + bad) / 2);
    if (works(middle)) good = middle;
    else bad = middle;
  }
  return good / scale;
}

/**
 * What to do with one cell of a conflict. `systems` must be infeasible; `all` are its conditions.
 * `undefined` if no change of this cell alone is enough.
 */
export function remedy(
  cell: Cell,
  all: readonly Condition[],
  systems: readonly System[],
  feasible: Feasible,
): string | undefined {
  const [first] = cell;
  const { field, scenario } = first;
  const whole = all.filter((other) => sameCell(first, other));
  const resolves = (some: readonly Condition[]): boolean => feasible(changed(systems, some));
  if (!resolves(whole) || feasible(systems)) return undefined;
  if (field === STORAGE.simultaneous) return "Allowing it would resolve the conflict.";
  const needed = smallest(whole, resolves) ?? whole;
  const where = first.step === undefined ? "" : ` in ${stepsOf(needed)}`;
  const key = `"${field.key}"`;
  if (field.kind !== "number") return `Clearing ${key}${where} would resolve the conflict.`;
  const value = nearestFeasible(needed, systems, feasible);
  const to = value === undefined ? "" : ` to ${valueText(first, value, systems[scenario])}`;
  return `${to ? "Changing" : "Loosening"} ${key}${where}${to} would resolve the conflict.`;
}

export function subject({ table, name }: Pick<Condition, "table" | "name">): string {
  return `${capitalNoun(table)} ${name}`;
}

/** "g1 must run in step 1 and has …; g2 …" */
export function statements(cells: readonly Cell[], systems: readonly System[]): string {
  const names = [...new Set(cells.map(([{ name }]) => name))];
  const about = (name: string): string[] =>
    cells.filter(([first]) => first.name === name).map((cell) => statement(cell, systems));
  return names.map((name) => `${name} ${listText(about(name), Infinity)}`).join("; ");
}

export function conflictAt(cell: Cell, message: string): Conflict {
  const [{ scenario, table, name, field, step }] = cell;
  return { scenario, place: { table, name, field: field.key, step }, message };
}
