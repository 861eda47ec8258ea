// Each kind of hard constraint: how its failure reads, and which fields can make it give way.
import type { Field } from "../../instance/field.ts";
import { BUS, INTERFACE, LINE, PARAMETERS, RESERVE } from "../../instance/fields.ts";
import { findIslands } from "../../network/islands.ts";
import { mw } from "../../schedule/amounts.ts";
import type { Schedule } from "../../schedule/schedule.ts";
import { servesProduct } from "../../system/reserve-chains.ts";
import { at, type System } from "../../system/system.ts";
import type { Target } from "./assignments.ts";
import { NEGLIGIBLE, type HardConstraint, type Violation } from "./elastic.ts";

/** A number of MW to add to a target's present value. */
export interface Shift extends Target {
  readonly step: number;
  readonly by: number;
}

export interface ConstraintKind {
  /** The cell that the conflict links to. */
  readonly target: (system: System, constraint: HardConstraint) => Target;
  /** Begins a sentence that goes on with "in step 3". */
  readonly failure: (system: System, constraint: HardConstraint) => string;
  /** The penalty whose negative value makes the constraint hard, and what paying it allows. */
  readonly penalty: (system: System, constraint: HardConstraint) => Target;
  readonly allows: string;
  /** The ways to take up a violation, the simplest first. Their number must not vary. */
  readonly shifts: (system: System, violation: Violation, schedule: () => Schedule) => Shift[][];
}

type Locate = (system: System, constraint: HardConstraint) => Target & { readonly step: number };

/** Finds a field of the row that a constraint's `index` stands for. */
function cellOf<Property extends string>(
  table: Target["table"],
  fields: Readonly<Record<Property, Field>>,
  property: NoInfer<Property>,
): Locate {
  return (system, { scenario, index, step }) => ({
    ...(table === "parameters"
      ? { index: 0, name: "" }
      : { index, name: system[table][index].name }),
    scenario,
    table,
    property,
    field: fields[property],
    step,
  });
}

const reserveAmount = cellOf("reserves", RESERVE, "amount");
const normalLimit = cellOf("lines", LINE, "normalLimit");
const emergencyLimit = cellOf("lines", LINE, "emergencyLimit");
const upperLimit = cellOf("interfaces", INTERFACE, "upperLimit");
const lowerLimit = cellOf("interfaces", INTERFACE, "lowerLimit");
const balancePenalty = cellOf("parameters", PARAMETERS, "balancePenalty");
const load = cellOf("buses", BUS, "load");

/** The buses of the island whose balance the constraint is. */
function islandBuses(system: System, { index }: HardConstraint): number[] {
  const { islandOf } = findIslands(system);
  return [...islandOf.keys()].filter((bus) => islandOf[bus] === islandOf[index]);
}

const largestLoad: Locate = (system, constraint) => {
  const loadAt = (bus: number): number => at(system.buses[bus].load, constraint.step);
  const index = islandBuses(system, constraint).reduce((a, b) => (loadAt(b) > loadAt(a) ? b : a));
  return load(system, { ...constraint, index });
};

function inIsland(system: System, { index }: HardConstraint): string {
  const several = findIslands(system).references.length > 1;
  return several ? ` in the island of bus ${system.buses[index].name}` : "";
}

/** Changes the island's largest load or, since line limits may rule that out, each bus's own. */
function loadShifts(kind: "shed" | "surplus", sign: 1 | -1): ConstraintKind["shifts"] {
  return (system, { constraint, amount }, schedule) => [
    [{ ...largestLoad(system, constraint), by: sign * amount }],
    islandBuses(system, constraint).flatMap((index) => {
      const part = schedule()[kind][index][constraint.step];
      return part > NEGLIGIBLE
        ? { ...load(system, { ...constraint, index }), by: sign * part }
        : [];
    }),
  ];
}

const isBalanceHard = (system: System, { step }: HardConstraint): boolean =>
  at(system.balancePenalty, step) < 0;

/** An entry here is all that a new kind of `Breach` needs to be explained and to get remedies. */
export const CONSTRAINT_KINDS: Readonly<Record<HardConstraint["kind"], ConstraintKind>> = {
  shortfall: {
    target: reserveAmount,
    failure: ({ reserves, thermal }, { index, step }) => {
      const offered = thermal.some((unit) => servesProduct(reserves, unit, index));
      const { name, amount } = reserves[index];
      return `Reserve ${name}, which allows no shortfall${offered ? "" : " and has no eligible unit"}, cannot reach its ${mw(at(amount, step))}`;
    },
    penalty: cellOf("reserves", RESERVE, "penalty"),
    allows: "a shortfall",
    shifts: (system, { constraint, amount }) => [
      [{ ...reserveAmount(system, constraint), by: -amount }],
    ],
  },
  overflow: {
    target: (system, constraint) => {
      const limited = at(system.lines[constraint.index].normalLimit, constraint.step) < Infinity;
      return (limited ? normalLimit : emergencyLimit)(system, constraint);
    },
    failure: ({ lines }, { index }) =>
      `Line ${lines[index].name}, whose limits are hard, cannot keep within them`,
    penalty: cellOf("lines", LINE, "penalty"),
    allows: "an overload",
    shifts: (system, { constraint, amount }) =>
      [[normalLimit], [emergencyLimit], [normalLimit, emergencyLimit]].map((limits) =>
        limits.map((limit) => ({ ...limit(system, constraint), by: amount })),
      ),
  },
  interfaceOverflow: {
    target: (system, constraint) => {
      const upper = at(system.interfaces[constraint.index].upperLimit, constraint.step);
      const lower = at(system.interfaces[constraint.index].lowerLimit, constraint.step);
      // The limit that leaves less room beside a flow of zero is the likelier cause.
      return (upper <= -lower ? upperLimit : lowerLimit)(system, constraint);
    },
    failure: ({ interfaces }, { index }) =>
      `Interface ${interfaces[index].name}, whose limits are hard, cannot keep within them`,
    penalty: cellOf("interfaces", INTERFACE, "penalty"),
    allows: "an overflow",
    shifts: (system, { constraint, amount }) => {
      const raised = { ...upperLimit(system, constraint), by: amount };
      const lowered = { ...lowerLimit(system, constraint), by: -amount };
      return [[raised], [lowered], [raised, lowered]];
    },
  },
  shed: {
    target: balancePenalty,
    failure: (system, constraint) =>
      `The load${inIsland(system, constraint)}, which may not be shed, cannot be met`,
    penalty: balancePenalty,
    allows: "an imbalance",
    shifts: loadShifts("shed", -1),
  },
  surplus: {
    target: (system, constraint) =>
      (isBalanceHard(system, constraint) ? balancePenalty : largestLoad)(system, constraint),
    failure: (system, constraint) =>
      `Output${inIsland(system, constraint)} cannot come down to the load, and ${isBalanceHard(system, constraint) ? "the negative balance penalty forbids" : "the ucjl and pglib rules, unlike the format rules, forbid"} a surplus,`,
    penalty: balancePenalty,
    allows: "an imbalance",
    shifts: loadShifts("surplus", 1),
  },
};
