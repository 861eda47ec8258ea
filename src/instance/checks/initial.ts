import { applyChanges, type Change } from "../change.ts";
import { setCell } from "../edits/cells.ts";
import { valueAtStep } from "../edits/series.ts";
import type { Field, TableId } from "../field.ts";
import { BUS, PROFILED, RESERVE, THERMAL } from "../fields.ts";
import { asList, valueAt, type Json, type JsonObject } from "../json.ts";
import type { Fix } from "../problem.ts";
import { cellPath, cellValue, rowsOf } from "../tables.ts";
import { lazyFix } from "./record.ts";

/** A thermal unit in the first step. */
interface Unit {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** $/MW at full output. */
  readonly cost: number;
  /** `undefined` where the file leaves the choice. */
  readonly isOn: boolean | undefined;
}

const sum = (values: number[]): number => values.reduce((a, b) => a + b, 0);
const atFirst = (series: Json | undefined): number => Number(valueAtStep(series, 0)) || 0;

function givenStatus(record: JsonObject): boolean | undefined {
  const given = cellValue(record, THERMAL.initialStatus) ?? cellValue(record, THERMAL.initialPower);
  if (given !== undefined) return atFirst(given) > 0;
  if (atFirst(cellValue(record, THERMAL.mustRun)) === 1) return true;
  const fixed = valueAtStep(cellValue(record, THERMAL.commitment), 0);
  return fixed === undefined ? undefined : atFirst(fixed) === 1;
}

function firstStepOf([name, record]: [string, JsonObject]): Unit {
  const points = asList(cellValue(record, THERMAL.curveMw));
  const max = atFirst(points.at(-1));
  const cost = atFirst(asList(cellValue(record, THERMAL.curveCost)).at(-1)) / Math.max(1e-9, max);
  return { name, min: atFirst(points[0]), max, cost, isOn: givenStatus(record) };
}

/** Outputs that serve the first step's load with the cheapest units. A unit left out is off. */
function meritOrder(doc: JsonObject): Map<string, number> {
  const total = (table: TableId, field: Field): number =>
    sum(Array.from(rowsOf(doc, table).values(), (row) => atFirst(cellValue(row, field))));
  const load = total("buses", BUS.load) - total("profiled", PROFILED.maxPower);
  const needed = load + total("reserves", RESERVE.amount);
  const units = Array.from(rowsOf(doc, "thermal"), firstStepOf).sort((a, b) => a.cost - b.cost);
  const on = units.filter(({ isOn }) => isOn === true);
  let capacity = sum(on.map(({ max }) => max));
  for (const unit of units) {
    if (capacity >= needed || unit.isOn !== undefined) continue;
    on.push(unit);
    capacity += unit.max;
  }
  // Every unit is loaded to the same share of its range, which leaves each some room to ramp.
  const least = sum(on.map(({ min }) => min));
  const share =
    capacity > least ? Math.min(1, Math.max(0, (load - least) / (capacity - least))) : 0;
  return new Map(
    on.map(({ name, min, max }) => [name, Math.min(max, min + Math.round(share * (max - min)))]),
  );
}

function initialChanges(doc: JsonObject): Map<string, Change[]> {
  const outputs = meritOrder(doc);
  return new Map(
    Array.from(rowsOf(doc, "thermal"), ([name, record]) => {
      const output = outputs.get(name);
      const minimum = output === undefined ? THERMAL.minDowntime : THERMAL.minUptime;
      const hours = Math.max(24, Math.ceil(atFirst(cellValue(record, minimum))));
      const values: [Field, number][] = [
        [THERMAL.initialStatus, output === undefined ? -hours : hours],
        [THERMAL.initialPower, output ?? 0],
      ];
      const changes = values
        .filter(([field]) => cellValue(record, field) === undefined)
        .map(([field, value]): Change => ({
          kind: "set",
          path: cellPath(doc, "thermal", name, field),
          value,
        }));
      return [name, changes];
    }),
  );
}

/** The changes that fill in every initial condition as if the file gave none. */
function refilled(doc: JsonObject): Change[] {
  const cleared = [...rowsOf(doc, "thermal").keys()].flatMap((name) =>
    [THERMAL.initialStatus, THERMAL.initialPower].map((field) =>
      setCell(doc, "thermal", name, field, undefined),
    ),
  );
  return [...initialChanges(applyChanges(doc, cleared).doc).values()].flat();
}

/**
 * Conditions that were filled in before there was any load leave the whole fleet off, and every
 * unit would pay for a start. This fills them in again when the first load comes, unless any was edited.
 */
export function initialConditionsForLoad(before: JsonObject, after: JsonObject): Change[] {
  const differing = (doc: JsonObject): Change[] =>
    refilled(doc).filter(
      (change) => change.kind !== "set" || valueAt(doc, change.path) !== change.value,
    );
  const hadLoad = [...rowsOf(before, "buses").values()].some((bus) =>
    asList(cellValue(bus, BUS.load)).some(Boolean),
  );
  return hadLoad || differing(before).length > 0 ? [] : differing(after);
}

/** The fix for each unit of a file that lacks initial conditions. Together they form one dispatch. */
export function initialConditionFixes(doc: JsonObject): (unit: string) => Fix {
  let changes: Map<string, Change[]> | undefined;
  return (unit) =>
    lazyFix(
      "Fill in initial conditions from the first step's merit order",
      () => (changes ??= initialChanges(doc)).get(unit) ?? [],
    );
}
