// Edits that make a day's study of any instance: a daily load shape, and N-1 contingencies.
import type { Change } from "../instance/change.ts";
import { setCell } from "../instance/edits/cells.ts";
import { Namer } from "../instance/edits/namer.ts";
import { namesIn } from "../instance/edits/references.ts";
import { resampleList } from "../instance/edits/resample.ts";
import { tidy } from "../instance/edits/series.ts";
import { BUS, CONTINGENCY } from "../instance/fields.ts";
import { asList, type JsonObject } from "../instance/json.ts";
import { cellPath, cellValue, rowsOf } from "../instance/tables.ts";
import { horizonOf } from "../instance/time.ts";
import { topologyOf } from "../instance/topology.ts";
import { isCandidate } from "../instance/candidates.ts";

/** An illustrative weekday by hour from midnight, as a share of its evening peak. */
export const DAILY_SHAPE = [
  0.68, 0.64, 0.61, 0.6, 0.61, 0.65, 0.74, 0.84, 0.9, 0.92, 0.93, 0.93, 0.92, 0.91, 0.9, 0.91, 0.94,
  0.98, 1, 0.98, 0.94, 0.88, 0.8, 0.73,
];

/**
 * Gives the constant loads, or else the varying ones, the daily shape. Each bus's highest load
 * becomes its evening peak. A bus that injects power in any step stays as it is.
 */
export function dailyLoadShape(
  doc: JsonObject,
  loads: "constant" | "varying" = "constant",
): Change[] {
  const horizon = horizonOf(doc);
  if (!horizon) return [];
  const day = { steps: 24, stepMinutes: 60 };
  const shape = resampleList(DAILY_SHAPE, day, horizon, "repeat", true);
  return [...rowsOf(doc, "buses")].flatMap(([name, bus]) => {
    const values = asList(cellValue(bus, BUS.load));
    if (!values.every((value) => typeof value === "number" && value >= 0)) return [];
    const peak = values.reduce<number>((most, value) => Math.max(most, Number(value)), 0);
    const isConstant = values.every((value) => value === peak);
    if (peak === 0 || isConstant !== (loads === "constant")) return [];
    const shaped = shape.map((share) => tidy(peak * Number(share)));
    return setCell(doc, "buses", name, BUS.load, shaped);
  });
}

export interface LineOutages {
  /** A new contingency for each line that needs one. */
  readonly changes: readonly Change[];
  /** How many lines are left out because their loss would split the network. */
  readonly radial: number;
  /** How many lines have a contingency of their own already. */
  readonly covered: number;
}

/** A contingency for each existing line that has none, and whose loss leaves the network in one piece. */
export function singleLineOutages(doc: JsonObject): LineOutages {
  const { splits } = topologyOf(doc);
  const outages = Array.from(rowsOf(doc, "contingencies").values(), (record) =>
    namesIn(cellValue(record, CONTINGENCY.lines)),
  );
  const covered = new Set(outages.filter((lines) => lines.length === 1).flat());
  const lines = [...rowsOf(doc, "lines")].flatMap(([name, line]) =>
    isCandidate(line) ? [] : name,
  );
  const open = lines.filter((line) => !covered.has(line));
  const namer = new Namer(doc, "contingencies");
  const changes = open
    .filter((line) => !splits([line]))
    .map((line): Change => {
      const path = cellPath(doc, "contingencies", namer.like(`${line} out`), CONTINGENCY.lines);
      return { kind: "set", path, value: [line] };
    });
  return { changes, radial: open.length - changes.length, covered: lines.length - open.length };
}
