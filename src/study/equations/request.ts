// The equations as the library and the command line ask for them: by names, checked.
import { DEVICE_TABLES } from "../../instance/fields.ts";
import { InputError } from "../../instance/input-error.ts";
import { listed, quoted } from "../../instance/wording.ts";
import type { Highs } from "../../solve/highs.ts";
import type { System } from "../../system/system.ts";
import { equationsOf } from "./equations.ts";
import { blockAt, excerptOf, type Source } from "./excerpt.ts";
import { hasEquations, type Subject } from "./selection.ts";
import { stateModel } from "./stated-model.ts";
import type { Equations, EquationsRequest } from "./types.ts";

/** Throws `InputError`. `prefix` goes before an option's name in it, as "--" does. */
export function findSubject(
  systems: readonly System[],
  request: EquationsRequest,
  prefix = "",
): Subject {
  const { device: name, table: given, step = 1 } = request;
  const refuse = (option: keyof EquationsRequest, wanted: string): never => {
    throw new InputError(`${prefix}${option} must be ${wanted}, not ${quoted(request[option])}`);
  };
  const names = systems.map((system) => system.name);
  const scenario = names.indexOf(request.scenario ?? names[0]);
  const system = systems[scenario] ?? refuse("scenario", `one of ${listed(names, 8)}`);
  if (!Number.isInteger(step) || step < 1 || step > system.steps)
    refuse("step", `a whole number from 1 to ${system.steps}`);
  const all = DEVICE_TABLES.map(({ id }) => id).filter(hasEquations);
  const searched = all.filter((table) => table === (given ?? table));
  if (searched.length === 0) refuse("table", `one of ${all.join(", ")}`);
  const tables = searched.filter((table) => system[table].some((row) => row.name === name));
  if (tables.length === 0) refuse("device", `a name in ${searched.join(", ")}`);
  if (tables.length > 1)
    throw new InputError(`${quoted(name)} is in ${listed(tables)}; choose one with ${prefix}table`);
  return { table: tables[0], name, scenario, step: step - 1 };
}

let highs: Promise<Highs> | undefined;

/** Solves its linear problem, if the source has a schedule, on the calling thread. */
export async function equationsAt(
  source: Source,
  subject: Subject,
  allTerms = false,
): Promise<Equations> {
  const excerpt = excerptOf(source, blockAt(source, subject.step));
  const stated = await stateModel(
    excerpt,
    () => (highs ??= import("highs").then(({ default: load }) => load())),
  );
  return equationsOf(stated, subject, allTerms);
}
