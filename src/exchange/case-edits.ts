// What turns an imported power flow case into a unit commitment study.
import type { Change } from "../instance/change.ts";
import { setCell, stepsOf } from "../instance/edits/cells.ts";
import { tidy } from "../instance/edits/series.ts";
import { BUS, CONTINGENCY } from "../instance/fields.ts";
import type { JsonObject } from "../instance/json.ts";
import { cellPath, cellValue, rowsOf } from "../instance/tables.ts";
import { horizonOf } from "../instance/time.ts";
import { topologyOf } from "../instance/topology.ts";

/** An illustrative weekday by hour from midnight, as a share of its evening peak. */
export const DAILY_SHAPE = [
  0.68, 0.64, 0.61, 0.6, 0.61, 0.65, 0.74, 0.84, 0.9, 0.92, 0.93, 0.93, 0.92, 0.91, 0.9, 0.91, 0.94,
  0.98, 1, 0.98, 0.94, 0.88, 0.8, 0.73,
];

/** Makes each constant load the peak of a daily shape. Injections stay as they are. */
export function dailyLoadShape(doc: JsonObject): Change[] {
  const hoursPerStep = (horizonOf(doc)?.stepMinutes ?? 60) / 60;
  const shape = Array.from(
    { length: stepsOf(doc) },
    (_, step) => DAILY_SHAPE[Math.floor(step * hoursPerStep) % 24],
  );
  return [...rowsOf(doc, "buses")].flatMap(([name, bus]) => {
    const peak = cellValue(bus, BUS.load);
    if (typeof peak !== "number" || peak <= 0) return [];
    return setCell(
      doc,
      "buses",
      name,
      BUS.load,
      shape.map((share) => tidy(peak * share)),
    );
  });
}

/** A contingency for each line whose loss leaves the network in one piece. */
export function singleLineOutages(doc: JsonObject): Change[] {
  const { splits } = topologyOf(doc);
  const taken = rowsOf(doc, "contingencies");
  return [...rowsOf(doc, "lines").keys()].flatMap((line): Change | [] => {
    const name = `${line} out`;
    if (splits([line]) || taken.has(name)) return [];
    const path = cellPath(doc, "contingencies", name, CONTINGENCY.lines);
    return { kind: "set", path, value: [line] };
  });
}
