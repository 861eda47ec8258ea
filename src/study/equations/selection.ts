// Which of the model's rows and columns concern one device in one step.
import type { TableId } from "../../instance/field.ts";
import type { Label } from "../../model/milp.ts";
import { flowgateOf, flowOf, ratingOf, type Limit } from "../../network/flowgates.ts";
import { limitKey } from "../../network/limits.ts";
import { networkOf } from "../../network/network.ts";
import { isKind, type KindId } from "../../system/kinds/kinds.ts";
import { isUndecided, type System, type WeightedLine } from "../../system/system.ts";
import type { StatedModel } from "./stated-model.ts";
import type { Vocabulary } from "./vocabulary.ts";

const GRID_TABLES = ["buses", "lines", "interfaces", "reserves"] as const;

export type ModelledTable = KindId | (typeof GRID_TABLES)[number];

/** Whether a table's devices have rows or columns of their own. */
export const hasEquations = (table: TableId): table is ModelledTable =>
  isKind(table) || GRID_TABLES.some((id) => id === table);

export interface Subject {
  readonly table: ModelledTable;
  readonly name: string;
  /** Both from 0. */
  readonly scenario: number;
  readonly step: number;
}

/** $ below which a dual is a solver's rounding. */
export const PRICE_NOISE = 1e-7;

interface Shift {
  readonly contingency: number;
  /** Each lost line, with the share of its flow that moves to the line in question. */
  readonly terms: readonly WeightedLine[];
}

/** The last line's are kept, since they take a solve for each contingency and hold in every step. */
const latestShifts = new WeakMap<System, { line: number; shifts: Shift[] }>();

function shiftsOnto(system: System, line: number): Shift[] {
  const known = latestShifts.get(system);
  if (known?.line === line) return known.shifts;
  const [network, scratch] = [networkOf(system), new Float64Array(system.lines.length)];
  const shifts = system.contingencies.flatMap((_, contingency): Shift[] => {
    const outage = network.outage(contingency, scratch);
    if (!outage || outage.lines.includes(line)) return [];
    return [{ contingency, terms: outage.lines.map((lost, k) => [lost, outage.factors[k][line]]) }];
  });
  latestShifts.set(system, { line, shifts });
  return shifts;
}

/** The contingency that loads a line most, and in which direction. Without a run, each lost line carries 1 MW. */
function worstContingency(
  { systems, dispatch }: StatedModel,
  { scenario, step }: Subject,
  line: number,
): Pick<Limit, "contingency" | "direction"> | undefined {
  const before = (l: number): number =>
    dispatch ? dispatch.flows[scenario][l][step] : Number(l !== line);
  let worst: { contingency: number; flow: number } | undefined;
  for (const { contingency, terms } of shiftsOnto(systems[scenario], line)) {
    const flow = before(line) + flowOf(terms, before);
    if (!worst || Math.abs(flow) > Math.abs(worst.flow) + 1e-9) worst = { contingency, flow };
  }
  return worst && { contingency: worst.contingency, direction: worst.flow < 0 ? -1 : 1 };
}

/**
 * A solve adds a limit only once it is broken, so this has the model add the subject's own: both
 * normal limits, and that of the worst contingency. Returns their rows.
 */
function addOwnLimits(stated: StatedModel, subject: Subject): Set<number> {
  const { table, name, scenario, step } = subject;
  if (table !== "lines" && table !== "interfaces") return new Set();
  const system = stated.systems[scenario];
  const { limits } = stated.model.scenarios[scenario];
  const row = system[table].findIndex((each) => each.name === name);
  const base = { flowgate: flowgateOf(system, table, row), contingency: undefined, step };
  const wanted: Limit[] = [
    { ...base, direction: 1 },
    { ...base, direction: -1 },
  ];
  const isRated = (limit: Limit): boolean => ratingOf(system, limit) < Infinity;
  // With candidate lines, a new contingency would bring flows that the dispatch has no values for.
  if (
    table === "lines" &&
    !system.lines.some(isUndecided) &&
    isRated({ ...wanted[0], contingency: 0 })
  ) {
    const worst = worstContingency(stated, subject, row);
    if (worst) wanted.push({ ...base, ...worst });
  }
  return new Set(
    wanted.filter(isRated).flatMap((limit) => {
      limits.add(limit);
      return limits.added.get(limitKey(limit))?.rows ?? [];
    }),
  );
}

export interface Selected {
  /** The device's own columns in the step. */
  readonly columns: readonly number[];
  readonly rows: readonly number[];
  /** By row, for flow limits: the MW that the file allows. */
  readonly ratings: ReadonlyMap<number, number>;
  readonly isOwn: (column: number) => boolean;
}

/** `subject.step` counts the excerpt's steps. */
export function select(stated: StatedModel, subject: Subject, words: Vocabulary): Selected {
  const { table, name, scenario, step } = subject;
  const ownLimits = addOwnLimits(stated, subject);
  const { milp, scenarios } = stated.model;
  const { balance, limits } = scenarios[scenario];
  const system = stated.systems[scenario];
  const { columns: columnLabels = [], rows: rowLabels = [] } = milp.labels ?? {};
  const inScenario = (label: Label): boolean => (label.scenario ?? scenario) === scenario;
  // Devices of different tables may share a name.
  const isOwn = (column: number): boolean => {
    const label = columnLabels[column];
    if (label.device !== name || !inScenario(label)) return false;
    return (words.variable(label.rule).table ?? table) === table;
  };
  const columns = new Set<number>();
  columnLabels.forEach((label, j) => {
    if (isOwn(j) && (label.step === step || words.variable(label.rule).timeless)) columns.add(j);
  });
  const ratings = new Map<number, number>();
  for (const { limit, rows } of limits.added.values()) {
    const candidate = system.lines.at(limit.flowgate);
    const rating = candidate && isUndecided(candidate) ? 0 : ratingOf(system, limit);
    for (const row of rows) ratings.set(row, rating);
  }
  const bus = table === "buses" ? system.buses.findIndex((each) => each.name === name) : -1;
  const island = networkOf(system).islands.islandOf[bus];
  const balanceRow = bus < 0 ? -1 : balance.steps[step][island].row;
  const uses = (row: number, accepts: (column: number) => boolean): boolean => {
    for (let e = milp.starts[row]; e < milp.starts[row + 1]; e++)
      if (columns.has(milp.indices[e]) && accepts(milp.indices[e])) return true;
    return false;
  };
  const rows: number[] = [];
  const concerns = (label: Label, row: number): boolean => {
    if (row === balanceRow || ownLimits.has(row)) return true;
    if (!inScenario(label) || (label.device !== name && label.step !== step)) return false;
    const family = words.family(label.rule);
    const own = label.device === name && (family.table ?? table) === table;
    if (ratings.has(row) && !(Math.abs(stated.dispatch?.duals[row] ?? 0) > PRICE_NOISE))
      return false;
    if (label.step === step) return own || uses(row, () => true);
    // Another step's row matters here if it limits an amount of this step, as the next ramp does.
    return own && uses(row, (j) => !!family.daily || (family.unit !== "" && !milp.integer[j]));
  };
  rowLabels.forEach((label, row) => concerns(label, row) && rows.push(row));
  return { columns: [...columns], rows, ratings, isOwn };
}
