// What the scenarios of one problem are called, on screen and in a solution file.
import { PARAMETERS } from "./fields.ts";
import type { JsonObject } from "./json.ts";
import { cellValue, sectionOf } from "./tables.ts";

export interface NamedDoc {
  /** The file's name. */
  readonly name: string;
  readonly doc: JsonObject;
}

export const DEFAULT_SCENARIO_NAME = PARAMETERS.scenarioName.default as string;

/** The file's `Scenario name`, if it has one. */
export function givenScenarioName(doc: JsonObject): string | undefined {
  const name = cellValue(sectionOf(doc, "parameters"), PARAMETERS.scenarioName);
  return (typeof name === "string" || typeof name === "number" ? String(name) : "") || undefined;
}

/** "low" for "cases/low.v2.json". A name without a dot is a placeholder, not a file's name. */
export function upToFirstDot(path: string): string | undefined {
  return /(?:^|[/\\])([^/\\.]+)\.[^/\\]*$/.exec(path)?.[1];
}

/** Names that repeat are told apart by position, which is then added to all of them. */
export function toldApart(names: readonly string[]): string[] {
  const repeats = new Set(names).size < names.length;
  return names.map((name, s) => (repeats ? `${name} (${s + 1})` : name));
}

/** Among several files, one without a `Scenario name` takes its file's, as in UnitCommitment.jl. */
export function scenarioNames(files: readonly NamedDoc[]): string[] {
  return toldApart(
    files.map(
      ({ name, doc }) =>
        givenScenarioName(doc) ??
        (files.length > 1 ? upToFirstDot(name) : undefined) ??
        DEFAULT_SCENARIO_NAME,
    ),
  );
}
