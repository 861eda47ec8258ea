import { attempt } from "../../state/screen/notices.ts";
import { activeFile } from "../../state/workspace/workspace.ts";
import { prepare } from "../../study/prepare.ts";
import { showDialog } from "../widgets/show-dialog.ts";

/** The dialog holds a chart, so it is loaded when it is first wanted. */
export function showErrorsDialog(): void {
  attempt(async () => {
    const { ErrorsDialog } = await import("./ErrorsDialog.tsx");
    const file = activeFile();
    if (!file) return;
    // This throws the file's first error, if it has one.
    prepare([file], true);
    showDialog((close) => <ErrorsDialog file={file} onClose={close} />);
  });
}
