// The ways in which a thermal unit can spend one step, as parts of that step's linear problem.
import { flexirampLimits } from "../../model/flexiramp.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import { at } from "../../system/system.ts";
import type { OperatingRange, Position } from "../lagrangian/subproblems/operating-range.ts";

/**
 * What a unit gives to a row besides its output, in MW.
 * - `spinning` is its reserve at a steady output, and `spare` is the same without the ramp limit.
 * - `up` and `down` are flexiramp.
 * - `reach` is the most output and reserve that it could have in the next step, and `rise` is that
 *   less its present output. `floor` is minus the least output that it could have then.
 */
export type Service =
  | "spinning"
  | "spare"
  | "non-spinning"
  | "up"
  | "down"
  | "reach"
  | "rise"
  | "floor"
  | "capacity";

/** So much of a service: `level + slope × output`, but at most `most`. The slope is −1, 0 or 1. */
type Amount = readonly [most: number, level?: number, slope?: number];
const NONE: Amount = [0];

/** One way to spend the step: off, or on with the range that the unit's ramps leave it. */
export interface Option {
  /** Its least output in MW, and the cost of that in $. */
  readonly mw: number;
  readonly cost: number;
  /** By service: the MW that it gives at that output. */
  readonly amounts: readonly number[];
  /** By column of the unit: the MW that it may add. It has none of those beyond the list's end. */
  readonly widths: readonly number[];
}

export interface UnitOptions {
  readonly services: readonly Service[];
  /** Each is more output: its cost in $/MW, and by service what one MW of it adds. */
  readonly columns: readonly { readonly cost: number; readonly slopes: readonly number[] }[];
  readonly options: readonly Option[];
  /** The options while off, in the step before a start, and then by position. Equal ones are shared. */
  readonly optionOf: readonly number[];
}

/** These index `optionOf`, in which a position comes after them. */
export const IDLE = 0;
export const ABOUT_TO_START = 1;
export const FIRST_POSITION = 2;

/** A thermal unit in one scenario. */
export interface RangedUnit {
  readonly limits: UnitLimits;
  /** The first so many of its positions, which are those that it can take. */
  readonly positions: readonly Position[];
  readonly ranges: readonly OperatingRange[];
}

function whileOff({ limits }: RangedUnit, t: number, starts: boolean, service: Service): Amount {
  const { unit } = limits;
  if (service === "non-spinning") return [unit.nonSpinning];
  if (!starts) return NONE;
  if (service === "reach" || service === "rise") return [limits.atStart(t + 1)];
  if (service === "up") return [flexirampLimits(unit, t).atStart];
  return service === "down" || service === "floor" ? [-at(unit.minPower, t + 1)] : NONE;
}

function whileOn(own: RangedUnit, t: number, position: number, service: Service): Amount {
  const { limits, positions, ranges } = own;
  const { untilStop } = positions[position];
  const top = ranges[t].maxWithReserve[position];
  if (service === "capacity") return [top];
  // A falling output allows more reserve than a steady one, but not for long.
  if (service === "spinning") return [limits.steadyReserve(), top, -1];
  if (service === "spare") return [Infinity, top, -1];
  if (service === "down" && untilStop === 0) return [Infinity, 0, 1];
  if (service === "rise" && untilStop === 0) return [Infinity, 0, -1];
  if (service === "non-spinning" || untilStop === 0) return NONE;
  if (service === "floor") return [-ranges[t + 1].mw[0], limits.fallInto(t + 1), -1];
  if (service === "reach" || service === "rise") {
    const last = untilStop === 1 ? limits.beforeStopWithReserve(t + 1) : Infinity;
    const next = Math.min(ranges[t + 1].maxWithReserve[0], last);
    if (service === "reach") return [next, limits.riseInto(t + 1), 1];
    // Wind and sun could rise if they were held back first, but not step after step.
    return limits.unit.reserves.length > 0 ? [limits.riseInto(t + 1), next, -1] : [next - top];
  }
  const { least, most, rise, fall } = flexirampLimits(limits.unit, t);
  if (service === "down") return [fall, -least, 1];
  return [rise, Math.min(most, untilStop === 1 ? limits.unit.shutdownLimit : Infinity), -1];
}

const amountAt = ([most, level = Infinity, slope = 0]: Amount, mw: number): number =>
  Math.min(most, level + slope * mw);

const slopeAt = (amount: Amount, mw: number): number =>
  amountAt(amount, mw) < amount[0] ? (amount[2] ?? 0) : 0;

const areEqual = <T>(a: readonly T[], b: readonly T[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

function findOptions(own: RangedUnit, t: number, services: readonly Service[]): UnitOptions {
  const { mw, cost, slope, maxOutput } = own.ranges[t];
  const columns: UnitOptions["columns"][number][] = [];
  const options: Option[] = [];
  const add = (least: number, dollars: number, amounts: Amount[], widths: number[]): number => {
    const option = {
      mw: least,
      cost: dollars,
      amounts: amounts.map((a) => amountAt(a, least)),
      widths,
    };
    const same = options.findIndex(
      (other) =>
        other.mw === least &&
        other.cost === dollars &&
        areEqual(other.amounts, option.amounts) &&
        areEqual(other.widths, widths),
    );
    return same < 0 ? options.push(option) - 1 : same;
  };
  const optionOf = [false, t + 1 < own.ranges.length].map((starts) =>
    add(
      0,
      0,
      services.map((service) => whileOff(own, t, starts, service)),
      [],
    ),
  );
  own.positions.forEach((_, position) => {
    const top = maxOutput[position];
    const amounts = services.map((service) => whileOn(own, t, position, service));
    const knees = amounts.map(([most, level = Infinity, sign = 0]) => sign * (most - level));
    const widths: number[] = [];
    // The cost curve's segments are cut wherever a service has a knee.
    for (let k = 1, from = mw[0]; k < mw.length && from < top;) {
      const to = Math.min(mw[k], top, ...knees.filter((knee) => knee > from));
      const slopes = amounts.map((amount) => slopeAt(amount, (from + to) / 2));
      let j = columns.findIndex(
        (other) => other.cost === slope[k - 1] && areEqual(other.slopes, slopes),
      );
      if (j < 0) j = columns.push({ cost: slope[k - 1], slopes }) - 1;
      while (widths.length <= j) widths.push(0);
      widths[j] += to - from;
      from = to;
      if (to === mw[k]) k++;
    }
    optionOf.push(add(mw[0], cost[0], amounts, widths));
  });
  return { services, columns, options, optionOf };
}

/** Steps and scenarios with the same data share a range, and with the same next range their options. */
const known = new WeakMap<OperatingRange, { next: OperatingRange; found: UnitOptions }>();

/** The options of a unit in step `t`. A service about the next step needs there to be one. */
export function unitOptions(own: RangedUnit, t: number, services: readonly Service[]): UnitOptions {
  const [range, next] = [own.ranges[t], own.ranges[t + 1]];
  const last = known.get(range);
  if (last && last.next === next && areEqual(last.found.services, services)) return last.found;
  const found = findOptions(own, t, services);
  known.set(range, { next, found });
  return found;
}
