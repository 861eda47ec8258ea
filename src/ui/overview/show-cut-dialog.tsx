import { InputError } from "../../instance/input-error.ts";
import { horizonOf, type Window } from "../../instance/time.ts";
import { attempt } from "../../state/screen/notices.ts";
import { activeStudy, currentDoc } from "../../state/workspace/workspace.ts";
import { showDialog } from "../widgets/show-dialog.ts";

/** The dialog holds a chart, so it is loaded when it is first wanted. */
export function showCutDialog(initial?: Window): void {
  attempt(async () => {
    const { CutDialog } = await import("./CutDialog.tsx");
    const [study, horizon] = [activeStudy(), horizonOf(currentDoc())];
    if (!study) return;
    if (!horizon) throw new InputError("No period can be cut out, since the horizon is not valid.");
    showDialog((close) => <CutDialog {...{ study, horizon, initial }} onClose={close} />);
  });
}
