// One device's equations in one step, from the rows and columns that the model holds.
import { capitalNoun } from "../../instance/fields.ts";
import { perMWh, timeSpan } from "../../instance/time.ts";
import { ONE, type Term } from "../../model/milp.ts";
import { limitKey } from "../../network/limits.ts";
import type { Prices } from "../../schedule/schedule.ts";
import { isKind } from "../../system/kinds/kinds.ts";
import { at } from "../../system/system.ts";
import { formatPercent } from "../wording/format.ts";
import { ConstraintWriter } from "./constraints.ts";
import { select, type Selected, type Subject } from "./selection.ts";
import { limitOf, type StatedModel } from "./stated-model.ts";
import type { Constraint, Equations, LegendEntry } from "./types.ts";
import { GROUPS, Vocabulary } from "./vocabulary.ts";

const BOUNDS = "Bounds";
/** $/MW by which two prices may differ and still read the same. */
const SAME_PRICE = 0.004;

function pricesDiffer(ours: Prices, runs: Prices, step: number): boolean {
  const differs = (a: number, b = 0): boolean => Math.abs(a - b) > SAME_PRICE;
  const [own, other] = [ours, runs].map(
    ({ limits }) =>
      new Map(
        limits.filter((l) => l.step === step).map((l) => [limitKey(limitOf(l)), l.shadowPrice]),
      ),
  );
  return (
    (["lmp", "reserveUp", "reserveDown"] as const).some((table) =>
      ours[table].some((row, i) => differs(row[step], runs[table][i][step])),
    ) || [...other].some(([key, price]) => differs(price, own.get(key)))
  );
}

function warningsOf(
  { dispatch, schedules, prices }: StatedModel,
  { scenario, step }: Subject,
): string[] {
  if (!dispatch)
    return schedules ? ["This schedule's commitment has no dispatch, so there are no values."] : [];
  const warnings = [];
  if (!dispatch.isRuns)
    warnings.push(
      "The values are those of the cheapest dispatch of this commitment, which is not quite the schedule's own.",
    );
  if (prices && pricesDiffer(dispatch.prices[scenario], prices[scenario], step))
    warnings.push(
      "In this step the shadow prices differ from the run's prices, which came from another problem, such as a window with its own look-ahead.",
    );
  return warnings;
}

function notesOf(
  stated: StatedModel,
  { table, name, scenario, step }: Subject,
  { ratings, rows }: Selected,
): string[] {
  const { dispatch, horizon, offset, shown, systems, rules, model } = stated;
  const { probability } = model.scenarios[scenario].scenario;
  const status = table === "thermal" ? (model.commitments.get(name)?.on[step] ?? 0) : 0;
  const block = timeSpan(shown.from + offset, shown.to + offset - 1, horizon);
  const notes = [
    `The model follows the rule set "${rules}". A rule that could never bind has no row.`,
    status < 0 &&
      `The file or the initial status keeps the unit ${status === ONE ? "on" : "off"} in this step. That status is a constant, with no symbol.`,
    rows.some((row) => ratings.has(row)) &&
      "In a flow limit, the factors are shift factors, and the constant on the left is the loads' share of the flow.",
    table === "lines" &&
      rows.length > 0 &&
      systems[scenario].contingencies.length > 0 &&
      "Each contingency has its own limits. Those with a price are shown and, unless a line is a candidate, the one that loads this line most.",
    systems.length > 1 &&
      `The costs are weighted by the probability of ${systems[scenario].name}, ${formatPercent(probability)}. Shadow prices are divided by it.`,
    dispatch &&
      "Shadow prices hold with every on/off decision fixed. Where several constraints bind together, loosening one alone may save less.",
    dispatch &&
      shown.to - shown.from < horizon.steps &&
      `They are those of ${block}, with the dispatch before and after it held as in the schedule.`,
  ];
  return notes.filter((note) => typeof note === "string");
}

/** A device's terms in its bus's supply, and the minimum output of a unit that is surely on. */
function injectionOf(
  { model }: StatedModel,
  { table, name, scenario, step }: Subject,
  { isOwn }: Selected,
  bus: number,
): [terms: Term[], constant: number] {
  const feeds = model.scenarios[scenario].scenario.supply.get(bus) ?? [];
  const on = table === "thermal" ? model.commitments.get(name)?.on : undefined;
  const terms = feeds.map(({ columns, mw }): Term => [columns[step], at(mw, step)]);
  const fixed = feeds.find(({ columns }) => columns === on && on[step] === ONE);
  return [
    terms.filter(([j, mw]) => j >= 0 && mw !== 0 && isOwn(j)),
    fixed ? at(fixed.mw, step) : 0,
  ];
}

/** What a unit pays in the step for a status, a start or a stop that the file decides. */
function fixedCostOf({ model }: StatedModel, { table, name, scenario, step }: Subject): number {
  if (table !== "thermal") return 0;
  return (model.milp.labels?.fixedCosts ?? [])
    .filter((paid) => paid.device === name && paid.step === step)
    .filter((paid) => (paid.scenario ?? scenario) === scenario)
    .reduce((sum, { cost }) => sum + cost, 0);
}

/** `asked.step` counts the steps of the whole horizon, and must be one that `stated` shows. */
export function equationsOf(stated: StatedModel, asked: Subject, allTerms = false): Equations {
  const subject = { ...asked, step: asked.step - stated.offset };
  const { table, name, scenario, step } = subject;
  const { model, horizon, dispatch } = stated;
  const system = stated.systems[scenario];
  const words = new Vocabulary(system);
  const selected = select(stated, subject, words);
  const writer = new ConstraintWriter(stated, subject, selected, words, allTerms);
  const { cost, labels } = model.milp;
  const costs = selected.columns.flatMap((j): Term[] => (cost[j] === 0 ? [] : [[j, cost[j]]]));
  const objective = writer.expression(costs, fixedCostOf(stated, subject));
  const position = system[table].findIndex((device) => device.name === name);
  const bus = isKind(table) ? system[table][position].bus : table === "buses" ? position : -1;
  const injection = isKind(table)
    ? writer.expression(...injectionOf(stated, subject, selected, bus))
    : undefined;

  // A device's own rows come first, then its bounds, and last the rows that it shares.
  const groups = new Map<string, Constraint[]>();
  const add = (title: string, constraint: Constraint | undefined): void => {
    if (constraint && !groups.get(title)?.push(constraint)) groups.set(title, [constraint]);
  };
  const rows = selected.rows
    .map((row) => ({ row, ...words.family(labels?.rows[row].rule ?? "") }))
    .sort((a, b) => GROUPS.indexOf(a.group) - GROUPS.indexOf(b.group));
  const isShared = (row: (typeof rows)[number]): boolean => (row.table ?? table) !== table;
  for (const each of rows) if (!isShared(each)) add(each.group, writer.row(each.row));
  for (const column of selected.columns) add(BOUNDS, writer.range(column));
  for (const each of rows) if (isShared(each)) add(each.group, writer.row(each.row));

  const legend = new Map<string, LegendEntry>();
  const own = selected.columns.filter((column) => writer.written.has(column));
  for (const column of [...own, ...writer.written]) {
    const { letter, mark, meaning, unit } = words.variable(labels?.columns[column].rule ?? "");
    const value = own.includes(column) ? writer.value(column) : undefined;
    if (!legend.has(meaning))
      legend.set(meaning, { symbol: { letter, mark }, meaning, unit, value });
  }

  const lmp = dispatch?.prices[scenario].lmp[bus]?.[step];
  return {
    device: name,
    kind: capitalNoun(table),
    step: asked.step + 1,
    time: timeSpan(asked.step, asked.step, horizon),
    price:
      lmp === undefined ? undefined : { bus: system.buses[bus].name, value: perMWh(lmp, horizon) },
    injection,
    objective,
    groups: Array.from(groups, ([title, constraints]) => ({ title, constraints })),
    legend: [...legend.values()],
    warnings: warningsOf(stated, subject),
    notes: notesOf(stated, subject, selected),
  };
}
