// Edits made from a result. They are ordinary edits, and reach every scenario.
import { writeCells } from "../../../instance/edits/cells.ts";
import { THERMAL } from "../../../instance/fields.ts";
import { rowsOf } from "../../../instance/tables.ts";
import { during, horizonOf } from "../../../instance/time.ts";
import { listText } from "../../../schedule/amounts.ts";
import { pinAsSolved } from "../../../study/pin-as-solved.ts";
import { resultsOf } from "../../../study/solved-case.ts";
import { shortTitle } from "../../../study/wording/comparison-wording.ts";
import type { Shown } from "../shown.ts";
import { takeOut } from "../../../study/sweep-plan.ts";
import { currentDoc, editStudy } from "../../../state/workspace/workspace.ts";
import type { Picked } from "../../charts/GridChart.tsx";

/** `undefined` gives the choice back to the solver. */
export function pin({ names, first, last }: Picked, value: boolean | undefined): void {
  const steps = Array.from({ length: last - first + 1 }, (_, i) => first + i);
  const units = listText(names, 3);
  const action = value === undefined ? `Release ${units}` : `Pin ${units} ${value ? "on" : "off"}`;
  editStudy(`${action} ${during(steps, horizonOf(currentDoc()))}`, ({ doc }) => {
    const writes = names
      .filter((name) => rowsOf(doc, "thermal").has(name))
      .flatMap((name) => steps.map((step) => ({ name, field: THERMAL.commitment, step, value })));
    return writeCells(doc, "thermal", writes);
  });
}

/** Fixes the run's commitment, whole or in the picked steps. `names` are its units' names now. */
export function pinRun({ run, result }: Shown, names: readonly string[], picked?: Picked): void {
  const steps = picked && { from: picked.first, to: picked.last + 1 };
  const units = picked ? listText(picked.names, 3) : "every unit";
  const { scenarios } = resultsOf(run);
  editStudy(`Pin ${units} as solved in ${shortTitle(run)}`, ({ id, doc }) => {
    const own = scenarios[run.files.findIndex((file) => file.id === id)] ?? result;
    return pinAsSolved(doc, own, { names, only: picked?.names, steps });
  });
}

export function takeUnitsOut(names: readonly string[]): void {
  editStudy(`Take ${listText(names, 3)} out`, ({ doc }) =>
    names.flatMap((name) => takeOut(doc, "thermal", name)),
  );
}
