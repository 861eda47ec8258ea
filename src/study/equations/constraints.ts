// Turns the model's rows and bounds into constraints that a reader can follow.
import { clockTime, perMWh } from "../../instance/time.ts";
import type { Label, Term } from "../../model/milp.ts";
import { formatMoney } from "../wording/format.ts";
import { PRICE_NOISE, type Selected, type Subject } from "./selection.ts";
import type { StatedModel } from "./stated-model.ts";
import type { Constraint, Expression, MathSymbol } from "./types.ts";
import type { Unit, Vocabulary } from "./vocabulary.ts";

/** MW or MWh within which a constraint binds, as in the audit. */
export const TOLERANCE = 1e-3;
/** A sum of more terms than this is shortened to `KEPT_TERMS`. */
const MOST_TERMS = 12;
const KEPT_TERMS = 8;

type Statement = Pick<Constraint, "title" | "least" | "left" | "relation" | "right" | "unit">;

/** Drops a solver's noise. */
const clean = (value: number): number => Number(value.toFixed(7)) + 0;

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
      factor * (dispatch ? (dispatch.values[j] ?? 0) : 1);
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
    const terms: Term[] = [];
    for (let e = milp.starts[row]; e < milp.starts[row + 1]; e++)
      terms.push([milp.indices[e], milp.values[e]]);
    const [lower, upper] = [milp.rowLower[row], milp.rowUpper[row]];
    const relation = lower === upper ? "=" : upper < Infinity ? "≤" : "≥";
    const bound = relation === "≥" ? lower : upper;
    // The model moves the loads' share of a flow into the bound. Here it goes back.
    const right = this.selected.ratings.get(row) ?? bound;
    const least = relation === "≤" && lower > -Infinity ? lower : undefined;
    const isPrivate = table !== "buses" && terms.every(([j]) => this.selected.isOwn(j));
    const moved = new Set(isPrivate && least === undefined ? this.toMove(terms, relation) : []);
    const { horizon, offset } = this.stated;
    const isOthers =
      table !== "buses"
        ? label.device !== this.subject.name
        : label.rule === "supplyTotal" && this.subject.table !== "buses";
    const place = [
      ...(isOthers ? [label.device] : []),
      ...(label.step === this.subject.step
        ? []
        : [`from ${clockTime(label.step + offset, horizon)}`]),
    ];
    const statement: Statement = {
      title: place.length > 0 ? `${title} (${place.join(", ")})` : title,
      least,
      left: this.expression(
        terms.filter((term) => !moved.has(term)),
        right - bound,
      ),
      relation,
      right: this.expression(
        Array.from(moved, ([j, factor]) => [j, -factor]),
        right,
      ),
      unit,
    };
    return this.judged(label, statement, this.stated.dispatch?.duals[row] ?? 0, change);
  }

  /** A column's bounds, unless it has none or only counts decisions. */
  range(column: number): Constraint | undefined {
    const { milp } = this.stated.model;
    const label = this.labels.columns[column];
    const { meaning, unit } = this.words.variable(label.rule);
    const [lower, upper] = [milp.lower[column], milp.upper[column]];
    if (unit === "" || (lower === -Infinity && upper === Infinity)) return undefined;
    const relation = lower === upper ? "=" : upper < Infinity ? "≤" : "≥";
    const statement: Statement = {
      title: meaning,
      least: relation === "≤" && lower > -Infinity ? lower : undefined,
      left: this.expression([[column, 1]], 0),
      relation,
      right: this.expression([], relation === "≥" ? lower : upper),
      unit,
    };
    const dual = this.stated.dispatch?.reducedCosts[column] ?? milp.cost[column];
    const side = dual > 0 ? `A lower bound one ${unit} lower` : `An upper bound one ${unit} higher`;
    return this.judged(label, statement, dual, relation === "=" ? `One more ${unit}` : side);
  }

  /** The terms that read better on the right: the statuses that make room, or what is subtracted. */
  private toMove(terms: readonly Term[], relation: Constraint["relation"]): Term[] {
    const statuses = terms.filter(([j]) => this.stated.model.milp.integer[j]);
    const negative = terms.filter(([, factor]) => factor < 0);
    if (relation === "=" || statuses.length === terms.length)
      return negative.length < terms.length ? negative : [];
    return statuses.some(([, factor]) => factor < 0) ? statuses : [];
  }

  private judged(label: Label, statement: Statement, dual: number, change?: string): Constraint {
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
    // What the scenario's cost gains by the change that the sentence names.
    const gain =
      Math.abs(dual) > PRICE_NOISE ? (relation === "=" ? dual : -Math.abs(dual)) / probability : 0;
    const price = relation === "=" ? gain : -gain;
    return {
      ...judged,
      shadowPrice: clean(unit === "MW" ? perMWh(price, this.stated.horizon) : price),
      meaning: this.meaning(
        change ?? `One more ${unit} ${relation === "=" ? "on the right" : "of room"}`,
        gain,
        unit,
        binds,
      ),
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
