import type { Target } from "../../exchange/merge.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { notify } from "../../state/screen/notices.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { MergeDialog, type TableFile } from "./MergeDialog.tsx";

/** Previews what a table or a series would change in the file on screen. `hint` is what is shown. */
export function importTable({ file, source }: TableFile, hint?: Target): void {
  if (activeFile())
    showDialog((close) => <MergeDialog {...{ file, source, hint }} onClose={close} />);
  else
    notify("error", `${source}: this is a single table. Open an instance first, to merge it into.`);
}
