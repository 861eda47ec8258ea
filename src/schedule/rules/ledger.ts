import type { Field, TableId } from "../../instance/field.ts";
import { capitalNoun } from "../../instance/fields.ts";
import type { System } from "../../system/system.ts";
import { describeSteps, during } from "../../instance/time.ts";
import { amountText, money, mw } from "../amounts.ts";
import { costsBy } from "../costs.ts";
import type { Rules, Schedule } from "../schedule.ts";
import type { Penalty, Violation } from "../verdict.ts";

/** MW or MWh. Solvers work to about 1e-6, and UnitCommitment.jl rounds its output to 1e-5. */
export const TOLERANCE = 1e-3;

export interface Device {
  readonly table: TableId;
  readonly name: string;
}

export interface Rule {
  readonly name: string;
  readonly field: Field;
  /** "MW" unless given. */
  readonly unit?: string;
}

/** A quantity that costs a penalty per MW, or is forbidden where the penalty is negative. */
export interface Priced extends Rule {
  readonly kind: Penalty["kind"];
  readonly amounts: Float64Array;
  readonly penalty: (step: number) => number;
  /** Completes "Bus b1 …", given the amount and the worst step. */
  readonly describe: (amount: string, step: number) => string;
}

/** Collects what the checks of one scenario find. */
export class Ledger {
  readonly costs = costsBy(() => 0);
  readonly violations: Violation[] = [];
  readonly penalties: Penalty[] = [];

  constructor(
    readonly system: System,
    readonly schedule: Schedule,
    readonly rules: Rules,
    private readonly scenario: number,
    /** Names the scenario in a message, when there are several. */
    private readonly suffix: string,
  ) {}

  violate(device: Device, rule: Rule, step: number, amount: number, detail: string): void {
    const by = amountText(amount, rule.unit ?? "MW");
    this.violations.push({
      scenario: this.scenario,
      rule: rule.name,
      place: { ...device, field: rule.field.key, step },
      amount,
      message: `${this.subject(device)}, ${describeSteps([step], this.system)}: breaks the ${rule.name} rule by ${by} (${detail}).`,
    });
  }

  /** The comparison is written so that a NaN fails it. */
  atMost(device: Device, rule: Rule, step: number, value: number, limit: number): void {
    if (value <= limit + TOLERANCE) return;
    const [found, most] = [value, limit].map((x) => amountText(x, rule.unit ?? "MW"));
    this.violate(device, rule, step, value - limit, `${found}, where the most is ${most}`);
  }

  atLeast(device: Device, rule: Rule, step: number, value: number, limit: number): void {
    if (value >= limit - TOLERANCE) return;
    const [found, least] = [value, limit].map((x) => amountText(x, rule.unit ?? "MW"));
    this.violate(device, rule, step, limit - value, `${found}, where the least is ${least}`);
  }

  charge(device: Device, priced: Priced): void {
    const { kind, amounts } = priced;
    const steps: number[] = [];
    let cost = 0;
    amounts.forEach((amount, t) => {
      if (amount === 0) return;
      const penalty = priced.penalty(t);
      if (penalty >= 0) cost += penalty * amount;
      if (amount <= TOLERANCE) return;
      if (penalty >= 0) steps.push(t);
      else this.violate(device, priced, t, amount, `it ${priced.describe(mw(amount), t)}`);
    });
    this.costs[kind] += cost;
    if (steps.length === 0) return;
    const step = steps.reduce((a, b) => (amounts[b] > amounts[a] ? b : a));
    const peak = `${steps.length > 1 ? "up to " : ""}${mw(amounts[step])}`;
    this.penalties.push({
      scenario: this.scenario,
      kind,
      place: { ...device, field: priced.field.key, step },
      steps,
      peakMw: amounts[step],
      cost,
      message: `${this.subject(device)} ${priced.describe(peak, step)} ${during(steps, this.system)}, at a cost of ${money(cost)}.`,
    });
  }

  private subject({ table, name }: Device): string {
    return `${capitalNoun(table)} ${name}${this.suffix}`;
  }
}
