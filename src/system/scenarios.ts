import { scenarioNames, type NamedDoc } from "../instance/scenario-names.ts";
import { resolve } from "./resolve.ts";
import type { System } from "./system.ts";

const renamed = new WeakMap<System, System>();

/** The systems of one problem's files, each under a name of its own. */
export function resolveScenarios(files: readonly NamedDoc[]): System[] {
  return scenarioNames(files).map((name, s) => {
    const system = resolve(files[s].doc);
    if (system.name === name) return system;
    const known = renamed.get(system);
    const named = known?.name === name ? known : { ...system, name };
    renamed.set(system, named);
    return named;
  });
}
