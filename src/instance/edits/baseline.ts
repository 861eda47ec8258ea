// The file that an edited one is compared with, brought into the edited one's terms.
import { applyChanges, type Change } from "../change.ts";
import { convertVersion, restateInVersion } from "../versions/convert.ts";
import { diffInstances } from "../diff.ts";
import { sameJson, valueAt, type JsonObject } from "../json.ts";
import { withRenames, type Renames } from "../renames.ts";
import { hasLegacyReserve, sectionKey } from "../tables.ts";
import { isUpgradedToNext } from "../versions/version.ts";
import { fitHorizon, horizonsDiffer, SAME_SYSTEM, type Resampling } from "./resample.ts";

type Choices = Omit<Resampling, "to">;

export interface Baseline {
  /** With the edited file's names and the layout of its version. */
  readonly renamed: JsonObject;
  /** With its horizon too, so that any value can be taken over as it is. */
  readonly fitted: JsonObject;
  /** The way of resampling that best explains the edited file. */
  readonly choices: Choices;
}

const ALTERNATIVES: readonly Partial<Choices>[] = [
  { extension: "hold" },
  { interpolate: false },
  { rescaleCosts: false },
  { rescaleRates: false },
];

/** The base with the upgrade that the edited file has had, if it has had one. */
function upgradedLike(base: JsonObject, doc: JsonObject): JsonObject {
  if (isUpgradedToNext(base, doc)) return restateInVersion(base, "0.5").doc;
  const isUpgraded =
    (hasLegacyReserve(base) && !hasLegacyReserve(doc)) ||
    (sectionKey(base, "thermal") === "Units" && doc.has("Generators"));
  return isUpgraded ? convertVersion(base, "0.4").doc : base;
}

export function baselineOf(base: JsonObject, doc: JsonObject, renames: Renames): Baseline {
  const renamed = withRenames(upgradedLike(base, doc), renames);
  if (!horizonsDiffer(renamed, doc)) return { renamed, fitted: renamed, choices: SAME_SYSTEM };
  const attempt = (choices: Choices): Baseline & { misses: number } => {
    const fitted = applyChanges(renamed, fitHorizon(renamed, doc, choices)).doc;
    return { renamed, fitted, choices, misses: diffInstances(fitted, doc, new Map()).length };
  };
  return ALTERNATIVES.reduce((best, alternative) => {
    const other = best.misses === 0 ? best : attempt({ ...best.choices, ...alternative });
    return other.misses < best.misses ? other : best;
  }, attempt(SAME_SYSTEM));
}

/**
 * Gives a file its baseline's horizon back. A value that was only resampled returns to exactly
 * what it was, and one that has been edited since is resampled.
 */
export function revertHorizon(doc: JsonObject, { renamed, fitted, choices }: Baseline): Change[] {
  const resampling = fitHorizon(doc, renamed, choices);
  const exact = resampling.flatMap(({ path }): Change[] => {
    if (!sameJson(valueAt(doc, path), valueAt(fitted, path))) return [];
    if (valueAt(fitted, path.slice(0, -1)) === undefined) return [];
    const value = valueAt(renamed, path);
    return [value === undefined ? { kind: "remove", path } : { kind: "set", path, value }];
  });
  return resampling.concat(exact);
}
