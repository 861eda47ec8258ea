// Turns the model's rows and bounds into constraints that a reader can follow.
import { clockTime, perMWh } from "../../instance/time.ts";
import type { Label, Term } from "../../model/milp.ts";
import { networkOf } from "../../network/network.ts";
import { formatMoney } from "../wording/format.ts";
import { PRICE_NOISE, type Selected, type Subject } from "./selection.ts";
import type { StatedModel } from "./stated-model.ts";
import type { Constraint, Expression, MathSymbol } from "./types.ts";
import type { Unit, Vocabulary } from "./vocabulary.ts";

/** MW or MWh within which a constraint binds, as in the audit. */
const TOLERANCE = 1e-3;
/** A sum of more terms than this is shortened to `KEPT_TERMS`. */
const MOST_TERMS = 12;
const KEPT_TERMS = 8;

type Statement = Pick<Constraint, "title" | "least" | "left" | "relation" | "right" | "unit">;

/** Drops a solver's noise. */
const clean = (value: number): number => Number(value.toFixed(7)) + 0;

function sidesOf(
  lower: number,
  upper: number,
): Pick<Constraint, "least" | "relation"> & { bound: number } {
  if (lower === upper) return { relation: "=", bound: upper };
  if (upper === Infinity) return { relation: "≥", bound: lower };
  return { relation: "≤", bound: upper, least: lower > -Infinity ? lower : undefined };
}

export class ConstraintWriter {
  /** The columns that have been written, for the legend. */
  readonly written = new Set<number>();
  private readonly labels: { columns: readonly Label[]; rows: readonly Label[] };

  constructor(
    private readonly stated: StatedModel,
    private readonly subject: Subject,
    private readonly selected: Selected,
    private readonly words: Vocabulary,
    private readonly allTerms: boolean,
  ) {
    this.labels = stated.model.milp.labels ?? { columns: [], rows: [] };
  }

  value(column: number): number | undefined {
    const { dispatch } = this.stated;
    return dispatch && clean(dispatch.values[column] ?? 0);
  }

  symbol(column: number): MathSymbol {
    const { rule, device, step } = this.labels.columns[column];
    const { letter, mark, timeless } = this.words.variable(rule);
    // An island's totals are named after its first bus, but are not that bus's.
    const isNamed = !this.selected.isOwn(column) && rule !== "shed" && rule !== "surplus";
    return {
      letter,
      mark,
      ...(isNamed && { device }),
      ...(!timeless && { lag: step - this.subject.step }),
    };
  }

  /** A long sum keeps the device's own terms, and then those that weigh most. */
  expression(all: readonly Term[], constant: number): Expression {
    const { dispatch } = this.stated;
    const amount = ([j, factor]: Term): number =>
      factor * (dispatch ? (dispatch.values[j] ?? 0) : Number(!this.isPenalised(j)));
    let terms = all;
    if (all.length > MOST_TERMS && !this.allTerms) {
      const own = new Set(this.selected.columns);
      const ranked = all.toSorted(
        (a, b) =>
          Number(own.has(b[0])) - Number(own.has(a[0])) ||
          Math.abs(amount(b)) - Math.abs(amount(a)),
      );
      const kept = new Set(ranked.slice(0, KEPT_TERMS));
      terms = all.filter((term) => kept.has(term));
    }
    for (const [column] of terms) this.written.add(column);
    return {
      terms: terms.map(([j, coefficient]) => ({
        coefficient,
        symbol: this.symbol(j),
        value: this.value(j),
      })),
      omitted: all.length - terms.length,
      constant: clean(constant),
      value: dispatch && clean(all.reduce((sum, term) => sum + amount(term), constant)),
    };
  }

  row(row: number): Constraint {
    const { milp } = this.stated.model;
    const label = this.labels.rows[row];
    const { title, unit, change, table } = this.words.family(label.rule);
    const rating = this.selected.ratings.get(row);
    const terms: Term[] = [];
    for (let e = milp.starts[row]; e < milp.starts[row + 1]; e++)
      terms.push([milp.indices[e], milp.values[e]]);
    const { least, relation, bound } = sidesOf(milp.rowLower[row], milp.rowUpper[row]);
    const isPrivate = table !== "buses" && terms.every(([j]) => this.selected.isOwn(j));
    const moved = new Set(isPrivate && least === undefined ? this.toMove(terms, relation) : []);
    // The model moves the loads' share of a flow into the bound. Here it goes back.
    const right = rating ?? bound;
    const left = terms.filter((term) => !moved.has(term));
    if (rating !== undefined)
      left.sort(([a], [b]) => Number(this.isPenalised(a)) - Number(this.isPenalised(b)));
    const statement: Statement = {
      title: title + this.placeOf(label),
      least,
      left: this.expression(left, right - bound),
      relation,
      right: this.expression(
        Array.from(moved, ([j, factor]) => [j, -factor]),
        right,
      ),
      unit,
    };
    const dual = this.stated.dispatch?.duals[row] ?? 0;
    const usual = `One more ${unit} ${relation === "=" ? "on the right" : "of room"}`;
    const gain = relation === "=" ? dual : -Math.abs(dual);
    return this.judged(label, statement, gain, this.withBuses(change ?? usual, label));
  }

  /** A column's bounds, unless it has none or only counts decisions. */
  range(column: number): Constraint | undefined {
    const { milp } = this.stated.model;
    const label = this.labels.columns[column];
    const { meaning, unit } = this.words.variable(label.rule);
    const { least, relation, bound } = sidesOf(milp.lower[column], milp.upper[column]);
    if (unit === "" || bound === -Infinity) return undefined;
    const [left, right] = [this.expression([[column, 1]], 0), this.expression([], bound)];
    const statement: Statement = { title: meaning, least, left, relation, right, unit };
    const gain = this.stated.dispatch?.reducedCosts[column] ?? milp.cost[column];
    const verb = gain > PRICE_NOISE ? "Forcing" : "Allowing";
    const change =
      Math.abs(gain) > PRICE_NOISE ? `${verb} one more ${unit} of it` : "A wider range";
    return this.judged(label, statement, gain, change);
  }

  /** Whether a column is a way out at a penalty, which is 0 in most schedules. */
  private isPenalised(column: number): boolean {
    return /^(shed|surplus)|overflow/i.test(this.labels.columns[column].rule);
  }

  /** " (b2, from 07:00)" for a row of another device or step. The island's rows are no device's. */
  private placeOf({ rule, device, step }: Label): string {
    const { horizon, offset } = this.stated;
    const isIslands = this.words.family(rule).table === "buses" && rule !== "supplyTotal";
    const place = [
      ...(isIslands || device === this.subject.name ? [] : [device]),
      ...(step === this.subject.step ? [] : [`from ${clockTime(step + offset, horizon)}`]),
    ];
    return place.length > 0 ? ` (${place.join(", ")})` : "";
  }

  private withBuses(change: string, { device }: Label): string {
    const system = this.stated.systems[this.subject.scenario];
    return change.replace(/\{(bus|first)\}/g, (_, which) => {
      if (which === "bus") return device;
      const { islandOf, references } = networkOf(system).islands;
      const bus = system.buses.findIndex(({ name }) => name === device);
      return system.buses[references[islandOf[bus]]].name;
    });
  }

  /** The terms that read better on the right: the statuses that make room, or what is subtracted. */
  private toMove(terms: readonly Term[], relation: Constraint["relation"]): Term[] {
    const statuses = terms.filter(([j]) => this.stated.model.milp.integer[j]);
    const negative = terms.filter(([, factor]) => factor < 0);
    if (relation === "=" || statuses.length === terms.length)
      return negative.length < terms.length ? negative : [];
    return statuses.some(([, factor]) => factor < 0) ? statuses : [];
  }

  /** `weighted` is what the objective gains by `change`, which begins a sentence. */
  private judged(label: Label, statement: Statement, weighted: number, change: string): Constraint {
    const { rule, device, step } = label;
    const named = { rule, device, step: step + this.stated.offset + 1, ...statement };
    const { least = -Infinity, left, relation, right, unit } = statement;
    if (left.value === undefined || right.value === undefined) return named;
    const room = right.value - left.value;
    const slacks = { "≤": Math.min(room, left.value - least), "≥": -room, "=": -Math.abs(room) };
    const binds = Math.abs(slacks[relation]) <= TOLERANCE;
    const judged = { ...named, slack: binds ? 0 : clean(slacks[relation]), binds };
    if (unit === "") return judged;
    const { probability } = this.stated.model.scenarios[this.subject.scenario].scenario;
    const gain = Math.abs(weighted) > PRICE_NOISE ? weighted / probability : 0;
    const price = relation === "=" ? gain : Math.abs(gain);
    return {
      ...judged,
      shadowPrice: clean(unit === "MW" ? perMWh(price, this.stated.horizon) : price),
      meaning: this.meaning(change, gain, unit, binds),
    };
  }

  /** The cost is convex in a bound, so a dual is the most that is saved and the least that is paid. */
  private meaning(change: string, gain: number, unit: Unit, binds: boolean): string {
    if (gain === 0)
      return binds ? `${change} would save nothing.` : "It has room to spare, so it costs nothing.";
    const { stepMinutes } = this.stated.horizon;
    const span = unit === "MW" && stepMinutes !== 60 ? `, for these ${stepMinutes} minutes,` : "";
    const money = formatMoney(Math.abs(gain), Math.abs(gain) < 0.01 ? 4 : 2);
    return `${change}${span} would ${gain < 0 ? "save up to" : "cost at least"} ${money}.`;
  }
}
