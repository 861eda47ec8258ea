// Imports a MATPOWER case, which is one moment, as a day of constant load.
import { tidy } from "../../instance/edits/series.ts";
import { BUS, INTERFACE, LINE, LOAD, PARAMETERS, THERMAL } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import { toObject, type JsonObject } from "../../instance/json.ts";
import type { ReadResult } from "../../instance/read.ts";
import { counted, listed, Notes } from "../../instance/wording.ts";
import { costFunction, TOLERANCE, type Curve } from "./cost.ts";
import { busLabels, generatorLabels, type RowLabels } from "./labels.ts";
import { MATRICES } from "./code.ts";
import { angleLimits, reachOf, type Reach } from "./limits.ts";
import { readCaseText, type MatrixRow } from "./text.ts";
import { penaltyAbove } from "../penalty.ts";

const HOURS = 24;
const OUT_OF_SERVICE = 4;
const USUAL_BASE = 100;
const TINY_REACTANCE = 1e-6;

/** The instance as it grows. Buses keep their numbers, and units and lines their rows'. */
class Import {
  readonly notes = new Notes();
  readonly loadAt = new Map<string, number>();
  readonly labelsAt = new Map<string, RowLabels>();
  readonly units = new Map<string, JsonObject>();
  readonly loads = new Map<string, JsonObject>();
  readonly lines = new Map<string, JsonObject>();
  readonly interfaces = new Map<string, JsonObject>();
  /** The costs of the units and the bids of the loads. */
  readonly curves: Curve[] = [];
  private readonly isolated = new Set<string>();

  private note(what: string, name: string): void {
    this.notes.add(what, () => name);
  }

  /** The bus in a column, unless it is out of service. */
  private busIn(row: MatrixRow, column: number): string | undefined {
    const name = `b${row.number(column)}`;
    if (this.isolated.has(name)) return undefined;
    return this.loadAt.has(name) ? name : row.fail(`bus ${row.number(column)} is not in mpc.bus`);
  }

  addBus(row: MatrixRow, labels: RowLabels): void {
    const name = `b${row.number(1)}`;
    if (this.loadAt.has(name) || this.isolated.has(name))
      row.fail(`bus ${row.number(1)} is listed twice`);
    if (row.number(2) === OUT_OF_SERVICE) {
      this.isolated.add(name);
      return this.note("Left out buses that are out of service", name);
    }
    if (row.number(5) !== 0) this.note("Added shunt loads to their buses' load", name);
    this.labelsAt.set(name, labels);
    this.loadAt.set(name, tidy(row.number(3) + row.number(5)));
  }

  addGenerator(
    name: string,
    row: MatrixRow,
    costRow: MatrixRow | undefined,
    labels: RowLabels,
    reach: Reach,
  ): void {
    const bus = this.busIn(row, 1);
    if (bus === undefined || row.number(8) <= 0) {
      return this.note("Left out generators that are out of service", name);
    }
    const [least, most] = [row.bound(10), row.bound(9)];
    if (least === Infinity || most === -Infinity) row.fail("the limits leave no output");
    const min = least === -Infinity ? Math.min(most, -reach.unlimited) : least;
    const max = most === Infinity ? Math.max(least, reach.unlimited) : most;
    if (min !== least || max !== most)
      this.note(`Took an infinite limit as ${reach.unlimited} MW, far above the case's load`, name);
    if (min > max) row.fail(`the minimum output of ${min} MW is above the maximum of ${max} MW`);
    if (min === 0 && max === 0) return this.note("Left out condensers, which give no power", name);
    const cost = costFunction(costRow);
    if (cost.curved)
      this.note(
        `Cut polynomial costs into segments that are within ${TOLERANCE * 100}% of them, up to ${reach.output} MW`,
        name,
      );
    if (min < 0) this.addDemand(name, bus, cost.between(min, Math.min(0, max), reach.demand));
    if (max <= 0) return;
    const curve = cost.between(Math.max(0, min), max, reach.output);
    this.curves.push(curve);
    const unit = {
      [THERMAL.bus.key]: bus,
      [THERMAL.type.key]: "Thermal",
      ...labels,
      [THERMAL.curveMw.key]: curve.mw,
      [THERMAL.curveCost.key]: curve.cost,
      [THERMAL.startupCosts.key]: [costRow?.number(2) ?? 0],
      [THERMAL.startupDelays.key]: [1],
      [THERMAL.shutdownCost.key]: costRow?.number(3) || undefined,
      [THERMAL.initialStatus.key]: HOURS,
      [THERMAL.initialPower.key]: Math.min(max, Math.max(curve.mw[0], row.number(2))),
    };
    this.units.set(name, toObject(unit));
  }

  /** Negative output is demand: each segment of its cost is a load that bids the segment's slope. */
  private addDemand(name: string, bus: string, { mw, cost }: Curve): void {
    this.curves.push({ mw, cost });
    const least = -mw[mw.length - 1];
    if (least > 0) {
      this.note("Added demand that cannot be turned down to its bus's load", name);
      this.loadAt.set(bus, tidy((this.loadAt.get(bus) ?? 0) + least));
    }
    if (mw.length > 1) this.note("Made negative output into price-sensitive loads", name);
    for (let i = 1; i < mw.length; i++) {
      const load = {
        [LOAD.bus.key]: bus,
        [LOAD.revenue.key]: tidy((cost[i] - cost[i - 1]) / (mw[i] - mw[i - 1])),
        [LOAD.demand.key]: tidy(mw[i] - mw[i - 1]),
      };
      this.loads.set(mw.length > 2 ? `${name}-${mw.length - i}` : name, toObject(load));
    }
  }

  addBranch(name: string, row: MatrixRow, penalty: number, baseMva: () => number): void {
    const [source, target] = [this.busIn(row, 1), this.busIn(row, 2)];
    if (source === undefined || target === undefined || row.number(11) <= 0) {
      return this.note("Left out branches that are out of service", name);
    }
    if (source === target) return this.note("Left out branches from a bus to itself", name);
    if (row.number(10) !== 0) this.note("Left out phase shifts, which are not modelled", name);
    if (row.number(4) === 0) this.note(`Took a reactance of 0 as ${TINY_REACTANCE}`, name);
    const rating = (column: number): number | undefined =>
      row.bound(column) > 0 && row.bound(column) < Infinity ? row.bound(column) : undefined;
    const susceptance = 1 / ((row.number(4) || TINY_REACTANCE) * (row.number(9) || 1));
    const rated = rating(6) ?? Infinity;
    const [lower, upper] = angleLimits(row, susceptance, baseMva);
    const limit = Math.min(rated, Math.max(-lower, upper));
    if (limit < rated) this.note("Made angle limits into flow limits where they are tighter", name);
    if (lower > -limit || upper < limit) {
      // A line's own limit is the same both ways.
      this.note("Made angle limits that differ by direction into interfaces", name);
      const oneWay = {
        [INTERFACE.lines.key]: new Map([[name, 1]]),
        [INTERFACE.upperLimit.key]: upper < limit ? upper : undefined,
        [INTERFACE.lowerLimit.key]: lower > -limit ? lower : undefined,
        [INTERFACE.penalty.key]: penalty,
      };
      this.interfaces.set(`${name} angle`, toObject(oneWay));
    }
    const line = {
      [LINE.source.key]: source,
      [LINE.target.key]: target,
      [LINE.susceptance.key]: susceptance,
      [LINE.normalLimit.key]: limit < Infinity ? limit : undefined,
      [LINE.emergencyLimit.key]: rating(8),
      [LINE.penalty.key]: penalty,
    };
    this.lines.set(name, toObject(line));
  }
}

export function importMatpower(text: string, fileName: string): ReadResult {
  const source = readCaseText(text, fileName);
  const { matrices, texts, fields } = source;
  const [buses, generators, branches] = ["bus", "gen", "branch"].map((name) => {
    const rows = matrices.get(name);
    if (rows) return rows;
    throw new InputError(
      `${fileName}: not a whole MATPOWER case of version 2: mpc.${name} is missing`,
    );
  });
  const costs = matrices.get("gencost") ?? [];
  // A second set of rows holds the costs of reactive power.
  if (![0, generators.length, 2 * generators.length].includes(costs.length)) {
    costs[0].fail(
      `there are ${counted(costs.length, "row")} for ${counted(generators.length, "generator")}`,
    );
  }
  const made = new Import();
  if (costs.length === 0)
    made.notes.add("The case has no mpc.gencost, so every unit costs nothing");
  busLabels(source, buses, made.notes).forEach((labels, b) => made.addBus(buses[b], labels));
  const labels = generatorLabels(source, generators.length, made.notes);
  const reach = reachOf([...made.loadAt.values()], generators);
  generators.forEach((row, i) =>
    made.addGenerator(`g${i + 1}`, row, costs.at(i), labels[i], reach),
  );
  const penalty = penaltyAbove(made.curves);
  const baseMva = (): number => {
    const given = source.baseMva();
    if (given === undefined) made.notes.add(`The case has no mpc.baseMVA, so it is ${USUAL_BASE}`);
    return given ?? USUAL_BASE;
  };
  branches.forEach((row, i) => made.addBranch(`l${i + 1}`, row, penalty, baseMva));
  const unused = [...fields].filter(
    (name) => ![...MATRICES, ...texts.keys(), "version", "baseMVA"].includes(name),
  );
  if (unused.length > 0)
    made.notes.add(
      `Left out ${listed(
        unused.map((name) => `mpc.${name}`),
        8,
      )}`,
    );
  const doc = toObject({
    Parameters: {
      [PARAMETERS.version.key]: "0.4",
      [PARAMETERS.horizon.key]: HOURS,
      [PARAMETERS.balancePenalty.key]: penalty,
    },
    Buses: new Map(
      Array.from(made.loadAt, ([name, load]) => [
        name,
        { [BUS.load.key]: load, ...made.labelsAt.get(name) },
      ]),
    ),
    Generators: made.units,
    "Price-sensitive loads": made.loads.size > 0 ? made.loads : undefined,
    "Transmission lines": made.lines,
    Interfaces: made.interfaces.size > 0 ? made.interfaces : undefined,
  });
  const notes = [
    `Imported a MATPOWER case: ${counted(made.loadAt.size, "bus")}, ${counted(made.units.size, "thermal unit")} and ${counted(made.lines.size, "line")}. Reactive power, voltages and losses are left out.`,
    `Assumed ${HOURS} hourly steps of constant load, every unit on at the start, and no ramp limits or minimum times.`,
    `Imbalance and line overflow cost ${penalty.toLocaleString("en-US")} $/MW, far above every cost and every bid.`,
  ];
  return { doc, notes: [...notes, ...made.notes.list()] };
}
