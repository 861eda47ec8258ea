import type { Target } from "../../exchange/merge/merge.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { MergeDialog, type TableFile } from "./MergeDialog.tsx";

/**
 * Previews what a table or a series would change in the file on screen, or in a new instance if
 * none is open. `hint` is what is shown.
 */
export function importTable({ file, source }: TableFile, hint?: Target): void {
  showDialog(
    (close) => <MergeDialog {...{ file, source, hint }} onClose={close} />,
    activeFile() ? "file" : "page",
  );
}
