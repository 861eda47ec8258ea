// The differences of an open file from another, and taking them back.
import { diffInstances, type Difference } from "../../instance/diff.ts";
import type { Change } from "../../instance/change.ts";
import { revertAll, revertOne, type Compared } from "../../instance/edits/revert.ts";
import { usesFuel } from "../../instance/fuel-costs.ts";
import type { JsonObject } from "../../instance/json.ts";
import { findRenames, renamesMadeBy } from "../../instance/renames.ts";
import { withoutRepricing } from "../../instance/repriced-costs.ts";
import { listText } from "../../schedule/amounts.ts";
import { notify } from "../screen/notices.ts";
import {
  activeFile,
  activeStudy,
  currentDoc,
  editStudy,
  type OpenFile,
  type Study,
} from "./workspace.ts";

/** Against the file as opened, the history knows the renames. Against `other`, they are inferred. */
function compare(study: Study, file: OpenFile, other?: JsonObject): Compared {
  const { id, name, doc, original } = file;
  if (other) return { name, doc, base: other, renames: findRenames(other, doc) };
  const edits = study.undo
    .map(({ forward }) => forward.get(id))
    .filter((edit) => edit !== undefined);
  return { name, doc, base: original, renames: renamesMadeBy(edits, original, doc) };
}

/** How the scenario on screen differs from `other`, or else from itself as it was opened. */
export function differencesOf(study: Study | undefined, other?: JsonObject): Difference[] {
  const file = study?.files.find(({ id }) => id === study.activeFileId);
  if (!study || !file) return [];
  const { base, doc, renames } = compare(study, file, other);
  return diffInstances(base, doc, renames);
}

/** Those of `differencesOf` that do not merely follow from new fuel data. */
export function ownDifferences(
  all: Difference[],
  study: Study | undefined,
  other?: JsonObject,
): Difference[] {
  const file = study?.files.find(({ id }) => id === study.activeFileId);
  if (!study || !file || !usesFuel(file.doc)) return all;
  const { base, doc, renames } = compare(study, file, other);
  return withoutRepricing(base, doc, all, renames);
}

function revertWith(
  label: string,
  plan: (scenarios: readonly Compared[]) => (readonly Change[])[],
  other?: JsonObject,
): void {
  const [study, shown] = [activeStudy(), activeFile()];
  if (!study || !shown) return;
  const files = [shown, ...study.files.filter((file) => file !== shown)];
  const changes = plan(
    files.map((file) => compare(study, file, file === shown ? other : undefined)),
  );
  editStudy(label, (file) => changes[files.indexOf(file)], "required");
}

/** Reverts one of `differencesOf`, and says what else had to go back with it. */
export function revert(difference: Difference, other?: JsonObject): void {
  const { kind, path } = difference;
  const before = currentDoc();
  revertWith(`Revert ${path.join(" › ")}`, (scenarios) => revertOne(scenarios, difference), other);
  // A rename and a horizon are expected to reach through the whole file.
  if (kind === "renamed" || path[0] === "Parameters") return;
  const besides = diffInstances(before, currentDoc(), new Map())
    .filter((each) => !path.every((key, i) => key === (each.path[i] ?? key)))
    .map((each) => each.path.join(" › "));
  if (besides.length > 0)
    notify("info", `To keep the file whole, this also changed ${listText(besides, 4)}.`);
}

export function restoreEverything(): void {
  revertWith("Revert every change", revertAll);
}
