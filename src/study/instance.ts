import type { Opened } from "../exchange/open.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";

/** One file's instance. It is never changed: an edit makes a new one. */
export interface Instance {
  /** The file's name, for messages. */
  readonly name: string;
  /** The file's content, with objects as maps so that every name and its order is kept. */
  readonly doc: JsonObject;
  /** What was repaired, assumed or left out in reading it. */
  readonly notes: readonly string[];
}

export const KIND_NAMES: Record<Opened["kind"], string> = {
  instance: "an instance",
  solution: "a solution",
  "solver-solution": "a solver's solution",
  table: "a single table",
};

export function instanceFrom(opened: Opened, name: string): Instance {
  if (opened.kind === "instance") return { name, doc: opened.doc, notes: opened.notes };
  throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not an instance`);
}

/** Refuses an instance whose format has no real-time series. `option` is what asked for them. */
export function requireRealTime(opened: Opened, name: string, option: string): void {
  if (opened.kind !== "instance" || opened.format === "rts-gmlc") return;
  throw new InputError(`${name}: ${option} needs an RTS-GMLC folder, or a zip of one`);
}
