// Turns new values of units' figures into changes of the file.
import type { Change } from "../change.ts";
import { asList, sameButForRounding, type Json, type JsonObject } from "../json.ts";
import { cellPath, rowsOf } from "../tables.ts";
import { EditSequence } from "./edit-sequence.ts";
import { withRepricing } from "./reprice.ts";
import { HEAT_RATE, MAX_OUTPUT, MIN_OUTPUT, type FigureField } from "./unit-figures.ts";

export interface FigureWrite {
  readonly name: string;
  readonly field: FigureField;
  readonly value: Json | undefined;
}

const firstNumber = (value: Json | undefined): number => Number(asList(value)[0]);

/**
 * The figures depend on each other, so they are written in rounds. A range grows before it shrinks,
 * so that its ends never cross on the way. The cost comes last, as every other figure moves it.
 */
function roundOf({ field, value }: FigureWrite, unit: JsonObject): number {
  if (field === MAX_OUTPUT) return firstNumber(value) >= firstNumber(field.read(unit)) ? 0 : 2;
  return field === MIN_OUTPUT ? 1 : field === HEAT_RATE ? 3 : 4;
}

const ROUNDS = [0, 1, 2, 3, 4];

/** Applies `first`, an edit of ordinary fields, and then gives each figure its value. */
export function writeFigures(
  doc: JsonObject,
  first: readonly Change[],
  writes: readonly FigureWrite[],
): Change[] {
  const edit = new EditSequence(doc);
  edit.apply(withRepricing(doc, first));
  const units = rowsOf(edit.doc, "thermal");
  const rounds = writes.map((write) => {
    const unit = units.get(write.name);
    return unit && roundOf(write, unit);
  });
  for (const round of ROUNDS) {
    const now = edit.doc;
    const changes = writes.flatMap(({ name, field, value }, i): Change[] => {
      const unit = rounds[i] === round ? rowsOf(now, "thermal").get(name) : undefined;
      if (!unit || sameButForRounding(field.read(unit), value)) return [];
      return field.write(now, unit, value).map(([target, next]) => {
        const path = cellPath(now, "thermal", name, target);
        return next === undefined ? { kind: "remove", path } : { kind: "set", path, value: next };
      });
    });
    edit.apply(withRepricing(now, changes));
  }
  return [...edit.changes];
}
