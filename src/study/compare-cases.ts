// How two runs line up. A device is followed through a rename, and a scenario through a change of
// its place among the others.
import type { JsonObject } from "../instance/json.ts";
import { findRenames, type Renames } from "../instance/renames.ts";
import { sameHorizon } from "../schedule/analysis/compare.ts";
import type { ScenarioResult } from "../schedule/analysis/scenario-result.ts";
import { resolve } from "../system/resolve.ts";
import { at } from "../system/system.ts";
import type { Repinned } from "./charts/gantt-grid.ts";
import { resultOf, type ScenarioChoice, type SolvedCase } from "./solved-case.ts";
import { diffInstances, type Difference } from "../instance/diff.ts";
import { shortTitle } from "./wording/comparison-wording.ts";

/** Which scenario of `base` to set against one of `run`, or -1 if it has been added since. */
export function counterpart(base: SolvedCase, run: SolvedCase, scenario: number): number {
  const placeIn = ({ files }: SolvedCase, name: string): number =>
    files.findIndex((file) => file.name === name);
  const { name } = run.files[scenario];
  if (base.files[scenario]?.name === name) return scenario;
  if (placeIn(base, name) >= 0) return placeIn(base, name);
  // A file in the place of one that has gone is taken for that file under a new name.
  return scenario < base.files.length && placeIn(run, base.files[scenario].name) < 0
    ? scenario
    : -1;
}

export interface Aligned {
  /** With its units and buses under the names that they have in `other`. */
  readonly base: ScenarioResult;
  readonly other: ScenarioResult;
}

function renamed(result: ScenarioResult, renames: Renames): ScenarioResult {
  if (renames.size === 0) return result;
  const { system } = result;
  const rename = <Device extends { readonly name: string }>(
    table: "thermal" | "buses",
    devices: readonly Device[],
  ): Device[] =>
    devices.map((device) => ({
      ...device,
      name: renames.get(table)?.get(device.name) ?? device.name,
    }));
  const [thermal, buses] = [rename("thermal", system.thermal), rename("buses", system.buses)];
  return { ...result, system: { ...system, thermal, buses } };
}

/** The two results to compare step by step. `undefined` without a schedule or a common horizon. */
export function alignResults(
  base: SolvedCase,
  run: SolvedCase,
  scenario: ScenarioChoice,
): Aligned | undefined {
  const ours = scenario === "expected" ? 0 : scenario;
  const theirs = Math.max(0, counterpart(base, run, ours));
  const before = (scenario === "expected" && resultOf(base, scenario)) || resultOf(base, theirs);
  const other = resultOf(run, scenario);
  if (!before || !other || !sameHorizon(before.system, other.system)) return undefined;
  return { base: renamed(before, findRenames(base.files[theirs].doc, run.files[ours].doc)), other };
}

/** The units whose `Commitment status` differs between two files, by their names in `before`. */
export function repinnedUnits(before: JsonObject, now: JsonObject): Map<string, Repinned> {
  const [old, current] = [resolve(before), resolve(now)];
  const repinned = new Map<string, Repinned>();
  if (before === now || !sameHorizon(old, current)) return repinned;
  const names = findRenames(before, now).get("thermal");
  const pins = new Map(current.thermal.map(({ name, commitment }) => [name, commitment]));
  for (const { name, commitment } of old.thermal) {
    const pinned = pins.get(names?.get(name) ?? name) ?? commitment;
    for (let t = 0; t < old.steps && pinned !== commitment && !repinned.has(name); t++) {
      if (at(pinned, t) !== at(commitment, t))
        repinned.set(name, { before: commitment, now: pinned });
    }
  }
  return repinned;
}

export function changedInputs(base: SolvedCase, run: SolvedCase): Difference[] {
  const named = run.files.length > 1;
  return run.files.flatMap(({ doc, name }, s) => {
    const old = counterpart(base, run, s);
    const found = old < 0 ? [] : diffInstances(base.files[old].doc, doc);
    return named
      ? found.map((difference) => ({ ...difference, path: [name, ...difference.path] }))
      : found;
  });
}

export function pairOf(
  base: SolvedCase,
  run: SolvedCase,
  scenario: ScenarioChoice,
): Pair | undefined {
  const aligned = alignResults(base, run, scenario);
  return aligned && { ...aligned, baseName: shortTitle(base), otherName: shortTitle(run) };
}

/** Two results over the same horizon. */
export interface Pair extends Aligned {
  readonly baseName: string;
  readonly otherName: string;
}
