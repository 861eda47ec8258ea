// The ways in which a thermal unit can spend one step, as parts of that step's linear problem.
import { flexirampLimits } from "../../model/flexiramp.ts";
import type { UnitLimits } from "../../model/unit-limits.ts";
import { at } from "../../system/system.ts";
import {
  OFF_POSITION,
  type OperatingRange,
  type Position,
} from "../lagrangian/subproblems/operating-range.ts";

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
interface Amount {
  readonly most: number;
  readonly level: number;
  readonly slope: number;
}

const upTo = (most: number, level = Infinity, slope = 0): Amount => ({ most, level, slope });
const NONE = upTo(0);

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

/** More output: its cost in $/MW, and by service what one MW of it adds. */
export interface Column {
  readonly cost: number;
  readonly slopes: readonly number[];
}

export interface UnitOptions {
  readonly services: readonly Service[];
  readonly columns: readonly Column[];
  readonly options: readonly Option[];
  /** The options while off, in the step before a start, and then by position. Equal ones are shared. */
  readonly optionOf: readonly number[];
}

/** These index `optionOf`, in which a position comes after them. */
export const IDLE = 0;
export const ABOUT_TO_START = 1;
export const FIRST_POSITION = 2;

/** The index in `optionOf` of what a plan does in step `t`. */
export function stateIn(positions: Int8Array, t: number): number {
  if (positions[t] !== OFF_POSITION) return FIRST_POSITION + positions[t];
  return t + 1 < positions.length && positions[t + 1] !== OFF_POSITION ? ABOUT_TO_START : IDLE;
}

/** A thermal unit in one scenario. */
export interface RangedUnit {
  readonly limits: UnitLimits;
  readonly positions: readonly Position[];
  readonly ranges: readonly OperatingRange[];
}

function whileOff({ limits }: RangedUnit, t: number, starts: boolean, service: Service): Amount {
  const { unit } = limits;
  if (service === "non-spinning") return upTo(unit.nonSpinning);
  if (!starts) return NONE;
  if (service === "reach" || service === "rise") return upTo(limits.atStart(t + 1));
  if (service === "up") return upTo(flexirampLimits(unit, t).atStart);
  return service === "down" || service === "floor" ? upTo(-at(unit.minPower, t + 1)) : NONE;
}

function whileOn(own: RangedUnit, t: number, position: number, service: Service): Amount {
  const { limits, positions, ranges } = own;
  const { untilStop } = positions[position];
  const top = ranges[t].maxWithReserve[position];
  if (service === "capacity") return upTo(top);
  // A falling output allows more reserve than a steady one, but not for long.
  if (service === "spinning") return upTo(limits.steadyReserve(), top, -1);
  if (service === "spare") return upTo(Infinity, top, -1);
  if (service === "down" && untilStop === 0) return upTo(Infinity, 0, 1);
  if (service === "rise" && untilStop === 0) return upTo(Infinity, 0, -1);
  if (service === "non-spinning" || untilStop === 0) return NONE;
  if (service === "floor") return upTo(-ranges[t + 1].mw[0], limits.fallInto(t + 1), -1);
  if (service === "reach" || service === "rise") {
    const last = untilStop === 1 ? limits.beforeStopWithReserve(t + 1) : Infinity;
    const next = Math.min(ranges[t + 1].maxWithReserve[0], last);
    if (service === "reach") return upTo(next, limits.riseInto(t + 1), 1);
    // Wind and sun could rise if they were held back first, but not step after step.
    return limits.unit.reserves.length > 0
      ? upTo(limits.riseInto(t + 1), next, -1)
      : upTo(next - top);
  }
  const { least, most, rise, fall } = flexirampLimits(limits.unit, t);
  if (service === "down") return upTo(fall, -least, 1);
  return upTo(rise, Math.min(most, untilStop === 1 ? limits.unit.shutdownLimit : Infinity), -1);
}

const amountAt = ({ most, level, slope }: Amount, mw: number): number =>
  Math.min(most, level + slope * mw);

const slopeAt = (amount: Amount, mw: number): number =>
  amountAt(amount, mw) < amount.most ? amount.slope : 0;

function areEqual<T>(a: readonly T[], b: readonly T[]): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** Adds an option unless an equal one is there, and returns its index. */
function share(options: Option[], option: Option): number {
  for (let i = 0; i < options.length; i++) {
    const { mw, cost, amounts, widths } = options[i];
    const isSame = mw === option.mw && cost === option.cost && areEqual(amounts, option.amounts);
    if (isSame && areEqual(widths, option.widths)) return i;
  }
  return options.push(option) - 1;
}

/** The MW of each column up to `top`. The cost curve's segments are cut wherever a service has a knee. */
function widthsOf(
  { mw, slope }: OperatingRange,
  top: number,
  amounts: readonly Amount[],
  columns: Column[],
): number[] {
  const widths: number[] = [];
  for (let k = 1, from = mw[0]; k < mw.length && from < top;) {
    let to = Math.min(mw[k], top);
    for (const amount of amounts) {
      const knee = amount.slope * (amount.most - amount.level);
      if (knee > from && knee < to) to = knee;
    }
    const slopes: number[] = [];
    for (const amount of amounts) slopes.push(slopeAt(amount, (from + to) / 2));
    let j = 0;
    while (
      j < columns.length &&
      !(columns[j].cost === slope[k - 1] && areEqual(columns[j].slopes, slopes))
    )
      j++;
    if (j === columns.length) columns.push({ cost: slope[k - 1], slopes });
    while (widths.length <= j) widths.push(0);
    widths[j] += to - from;
    from = to;
    if (to === mw[k]) k++;
  }
  return widths;
}

/** The option for an index in `optionOf`. Adds the columns that it needs. */
export function optionIn(
  own: RangedUnit,
  t: number,
  state: number,
  services: readonly Service[],
  columns: Column[],
): Option {
  const range = own.ranges[t];
  const position = state - FIRST_POSITION;
  const isOn = position >= 0;
  const starts = state === ABOUT_TO_START && t + 1 < own.ranges.length;
  const mw = isOn ? range.mw[0] : 0;
  const given: Amount[] = [];
  const amounts: number[] = [];
  for (const service of services) {
    const amount = isOn ? whileOn(own, t, position, service) : whileOff(own, t, starts, service);
    given.push(amount);
    amounts.push(amountAt(amount, mw));
  }
  const widths = isOn ? widthsOf(range, range.maxOutput[position], given, columns) : [];
  return { mw, cost: isOn ? range.cost[0] : 0, amounts, widths };
}

function findOptions(own: RangedUnit, t: number, services: readonly Service[]): UnitOptions {
  const columns: Column[] = [];
  const options: Option[] = [];
  const optionOf: number[] = [];
  for (let state = 0; state < FIRST_POSITION + own.positions.length; state++)
    optionOf.push(share(options, optionIn(own, t, state, services, columns)));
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
