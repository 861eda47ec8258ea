import { runTitle, type Run } from "../../../state/runs/runs.ts";
import { summariseChanges } from "../../../study/wording/summarise-changes.ts";
import { problemName } from "../../widgets/download.ts";

/** A longer description makes a poor column title. */
const LONGEST_NAME = 48;

/**
 * Names each case for what sets it apart from the first of its file: "Base", "Gas +30%". Where the
 * cases come from several files, the names begin with the file's.
 */
export function usualNames(runs: readonly Run[], base: number): string[] {
  const isOneFile = runs.every(({ studyId }) => studyId === runs[0].studyId);
  const names = runs.map((run, c) => {
    const first = runs.find(({ studyId }) => studyId === run.studyId) ?? run;
    const file = problemName(run.files);
    if (run === first) return isOneFile ? (c === base ? "Base" : runTitle(run)) : file;
    const changes = summariseChanges(first, run).map(({ short }) => short);
    // A carbon price is in the parameters, which come first in a file and last in a name.
    const words = changes
      .toSorted((a, b) => Number(a.startsWith("CO₂")) - Number(b.startsWith("CO₂")))
      .join(", ");
    const own = words && words.length <= LONGEST_NAME ? words : runTitle(run);
    return isOneFile ? own : `${file}, ${own}`;
  });
  return names.map((name, c) => (names.indexOf(name) < c ? `${name} (${c + 1})` : name));
}
