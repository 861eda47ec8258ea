// From a set of files to the scenarios of one problem, or to the reason why they are not.
import { InputError } from "../instance/input-error.ts";
import type { Path } from "../instance/json.ts";
import type { Problem as FileProblem } from "../instance/problem.ts";
import { findProblems, findScenarioProblems } from "../instance/problems.ts";
import { resolveScenarios } from "../system/scenarios.ts";
import type { System } from "../system/system.ts";
import { pathOf, type Place } from "../instance/tables.ts";
import { counted, listed } from "../instance/wording.ts";
import type { Instance } from "./instance.ts";
import { findObstacles, type Obstacle } from "./obstacles.ts";

/** A message about one place in one file. */
export interface Located {
  /** Keys from the top of the file, such as `["Generators", "g1", "Bus"]`. Empty for the whole file. */
  readonly path: Path;
  readonly message: string;
  /** Left out where it concerns several files. */
  readonly file?: string;
}

export interface Problem extends Located, Pick<FileProblem, "severity" | "code" | "blocks"> {}

export interface Study {
  readonly instances: readonly Instance[];
  readonly scenarios: readonly System[];
}

/** Each file's problems and reading repairs, then what keeps the files from being scenarios. */
export function listProblems(instances: readonly Instance[]): Problem[] {
  const from =
    (file?: string) =>
    ({ severity, path, message, code, blocks }: FileProblem): Problem => ({
      severity,
      path,
      message,
      code,
      blocks,
      file,
    });
  const repair = (message: string): FileProblem => ({
    severity: "warning",
    path: [],
    message,
    code: "reading",
  });
  return [
    ...instances.flatMap(({ name, doc, notes }) =>
      [...findProblems(doc), ...notes.map(repair)].map(from(name)),
    ),
    ...findScenarioProblems(instances.map(({ doc }) => doc)).map(from()),
  ];
}

/** Throws `InputError` if the files cannot be solved. `option` is how the caller ignores the unmodelled. */
export function prepare(
  instances: readonly Instance[],
  ignoreUnmodelled: boolean,
  option = "ignoreUnmodelled",
): Study {
  if (instances.length === 0) throw new InputError("There is no instance");
  const refusal = ({ file, joint }: Obstacle, reason: string): InputError =>
    new InputError(`${joint ? listed(instances.map(({ name }) => name)) : file.name}: ${reason}`);
  const [invalid, ...others] = findObstacles(instances, "invalid");
  if (invalid) {
    const more = others.length > 0 ? ` Check lists ${counted(others.length, "more error")}.` : "";
    throw refusal(invalid, `${invalid.problem.message}${more}`);
  }
  const unmodelled = ignoreUnmodelled ? [] : findObstacles(instances, "unmodelled");
  if (unmodelled.length > 0) {
    // The first of each field or section, so that a thousand lines of one kind hide no other.
    const kinds = new Map<string, string>();
    for (const { path, message } of unmodelled.map(({ problem }) => problem)) {
      const kind = `${path[0]} ${path[2]}`;
      if (!kinds.has(kind)) kinds.set(kind, message);
    }
    const rest = unmodelled.length - kinds.size;
    const more = rest > 0 ? ` Check lists ${rest} more.` : "";
    const reason = `${[...kinds.values()].join(" ")}${more} To leave this out, use ${option}.`;
    throw refusal(unmodelled[0], reason);
  }
  return { instances, scenarios: resolveScenarios(instances) };
}

export function locate(
  { instances }: Study,
  { scenario, place, message }: { scenario: number; place: Place; message: string },
): Located {
  const { name, doc } = instances[scenario];
  return { path: pathOf(doc, place), message, file: name };
}
