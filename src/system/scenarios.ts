import { scenarioNames, toldApart, type NamedDoc } from "../instance/scenario-names.ts";
import { resolve } from "./resolve.ts";
import type { System } from "./system.ts";

const renamed = new WeakMap<System, System>();

/** The systems of one problem's files, each under a name of its own and dated as the first. */
export function resolveScenarios(files: readonly NamedDoc[]): System[] {
  const former = toldApart(files.map(({ doc }) => resolve(doc).name));
  return scenarioNames(files).map((name, s) => {
    const [system, formerName] = [resolve(files[s].doc), former[s]];
    const { start } = resolve(files[0].doc);
    const isCurrent = (other: System): boolean =>
      other.name === name &&
      other.start?.minutes === start?.minutes &&
      other.start?.offset === start?.offset;
    if (isCurrent(system) && formerName === name) return system;
    // Caches further on know a system by its identity.
    const known = renamed.get(system);
    if (known && isCurrent(known) && known.formerName === formerName) return known;
    const named = { ...system, name, formerName, start };
    renamed.set(system, named);
    return named;
  });
}
