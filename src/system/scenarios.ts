import { scenarioNames, toldApart, type NamedDoc } from "../instance/scenario-names.ts";
import { resolve } from "./resolve.ts";
import type { System } from "./system.ts";

const renamed = new WeakMap<System, System>();

/** The systems of one problem's files, each under a name of its own. */
export function resolveScenarios(files: readonly NamedDoc[]): System[] {
  const former = toldApart(files.map(({ doc }) => resolve(doc).name));
  return scenarioNames(files).map((name, s) => {
    const [system, formerName] = [resolve(files[s].doc), former[s]];
    if (system.name === name && formerName === name) return system;
    // Caches further on know a system by its identity.
    const known = renamed.get(system);
    if (known?.name === name && known.formerName === formerName) return known;
    const named = { ...system, name, formerName };
    renamed.set(system, named);
    return named;
  });
}
