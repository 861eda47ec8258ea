// The conflicts of an infeasible solve as plain JSON, with each remedy as edits of the files.
import type { Path } from "../instance/json.ts";
import { remediesOf, remedyChanges } from "../solve/conflicts/remedy-changes.ts";
import type * as solver from "../solve/result.ts";
import { locate, type Located, type Study } from "./prepare.ts";

type Scalar = solver.CellEdit["value"];

/** The new value of a whole cell, as `setValue` takes it. `null` stands for the default. */
export interface RemedyEdit {
  /** The instance's position among those that were solved, from 0, and its name. */
  readonly scenario: number;
  readonly file: string;
  readonly path: Path;
  readonly value: Scalar | readonly Scalar[];
}

export interface Remedy extends Pick<solver.Remedy, "message" | "effect"> {
  readonly edits: readonly RemedyEdit[];
}

/** Its `message` ends with those of its remedies. */
export interface Conflict extends Located {
  readonly remedies: readonly Remedy[];
}

export function locateConflict(study: Study, conflict: solver.Conflict): Conflict {
  const docs = study.instances.map(({ doc }) => doc);
  const remedies = remediesOf(conflict, docs).map((remedy) => ({
    message: remedy.message,
    effect: remedy.effect,
    edits: study.instances.flatMap(({ name, doc }, scenario) =>
      remedyChanges(remedy, scenario, doc).map((change) => ({
        scenario,
        file: name,
        path: change.path,
        value: change.kind === "set" ? (change.value as RemedyEdit["value"]) : null,
      })),
    ),
  }));
  const message = [conflict, ...remedies].map((each) => each.message).join(" ");
  return { ...locate(study, { ...conflict, message }), remedies };
}
