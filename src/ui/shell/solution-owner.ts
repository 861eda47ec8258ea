// Which instance a dropped solution is for, going by the files' names.
import { baseName, problemName } from "../widgets/download.ts";

interface Candidate {
  readonly files: readonly { readonly name: string }[];
}

/** The studies that a solution is named after, as `a.solution.json` and `a.sol` are after `a.json`. */
export function namesakesOf<T extends Candidate>(solution: string, studies: readonly T[]): T[] {
  const stem = baseName(solution)
    .replace(/[-_. ]sol(ution)?( ?\(\d+\))?$/i, "")
    .toLowerCase();
  return studies.filter(({ files }) =>
    [problemName(files), ...files.map(({ name }) => baseName(name))].some(
      (name) => name.toLowerCase() === stem,
    ),
  );
}
