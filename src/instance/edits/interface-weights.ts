import type { Change } from "../change.ts";
import { INTERFACE, LINE } from "../fields.ts";
import { EARLY_LISTS, weightsOf } from "../interface-lines.ts";
import { asList, asObject, type Json, type JsonObject } from "../json.ts";
import { cellPath, cellValue, keyIn } from "../tables.ts";
import { recordOf } from "./cells.ts";

/**
 * Gives one line of an interface a weight, or takes it out with `undefined`. A record that has only
 * the lists of early files keeps to them for as long as they can state the weight.
 */
export function setWeight(
  doc: JsonObject,
  name: string,
  line: string,
  weight: number | undefined,
): Change[] {
  const record = recordOf(doc, "interfaces", name);
  const isEarly =
    !keyIn(record, INTERFACE.lines) && EARLY_LISTS.some(({ field }) => keyIn(record, field));
  const home = isEarly ? EARLY_LISTS.find((list) => list.weight === weight) : undefined;
  const changes = EARLY_LISTS.flatMap((list): Change[] => {
    const names = asList(cellValue(record, list.field) ?? []);
    if (names.includes(line) === (list === home)) return [];
    const value = list === home ? [...names, line] : names.filter((each) => each !== line);
    return [{ kind: "set", path: cellPath(doc, "interfaces", name, list.field), value }];
  });
  const weights = new Map<string, Json>(asObject(cellValue(record, INTERFACE.lines)));
  if (home || (weight === undefined && !weights.has(line))) return changes;
  if (weight === undefined) weights.delete(line);
  else weights.set(line, weight);
  const path = cellPath(doc, "interfaces", name, INTERFACE.lines);
  return [...changes, { kind: "set", path, value: weights }];
}

/**
 * The weight with which a line crosses a cut in the same direction as the interface's other lines,
 * judged by the buses that it shares with them. It is 1 where nothing tells.
 */
export function alignedWeight(doc: JsonObject, name: string, line: string): 1 | -1 {
  const endsOf = (each: string): unknown[] =>
    [LINE.source, LINE.target].map((end) => cellValue(recordOf(doc, "lines", each), end));
  const [source, target] = endsOf(line);
  let votes = 0;
  for (const [other, weight] of weightsOf(recordOf(doc, "interfaces", name))) {
    if (other === line) continue;
    const [from, to] = endsOf(other);
    const agreement =
      Number(from === source) +
      Number(to === target) -
      Number(from === target) -
      Number(to === source);
    votes += Math.sign(weight) * agreement;
  }
  return votes < 0 ? -1 : 1;
}
