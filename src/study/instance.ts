import type { Opened } from "../exchange/open.ts";
import type { SharedStudy } from "../exchange/study-file/layout.ts";
import { InputError } from "../instance/input-error.ts";
import type { JsonObject } from "../instance/json.ts";
import { counted, listed } from "../instance/wording.ts";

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
  study: "a study file",
  solution: "a solution",
  "solver-solution": "a solver's solution",
  table: "a single table",
};

/** With their edits, and under the names that they had in the page. */
export const scenariosOf = ({ scenarios }: SharedStudy): Instance[] =>
  scenarios.map(({ name, instance, notes }) => ({ name, doc: instance, notes }));

/** One instance, or all the scenarios of a study file's one study. */
export function instancesFrom(opened: Opened, name: string): Instance[] {
  if (opened.kind === "instance") return [{ name, doc: opened.doc, notes: opened.notes }];
  if (opened.kind !== "study")
    throw new InputError(`${name}: this is ${KIND_NAMES[opened.kind]}, not an instance`);
  const { studies } = opened;
  if (studies.length === 1) return scenariosOf(studies[0]);
  const names = listed(studies.map(({ scenarios }) => scenarios[0].name));
  throw new InputError(
    `${name}: it holds ${studies.length} studies, ${names}; uc-studio convert, or readStudies in the library, takes them out`,
  );
}

export function instanceFrom(opened: Opened, name: string): Instance {
  const instances = instancesFrom(opened, name);
  if (instances.length === 1) return instances[0];
  throw new InputError(
    `${name}: it holds ${counted(instances.length, "scenario")}, where one instance is needed; uc-studio convert, or readStudies in the library, takes them out`,
  );
}

/** Refuses an instance whose format has no real-time series. `option` is what asked for them. */
export function requireRealTime(opened: Opened, name: string, option: string): void {
  if (opened.kind !== "instance" || opened.format === "rts-gmlc") return;
  throw new InputError(`${name}: ${option} needs an RTS-GMLC folder, or a zip of one`);
}
