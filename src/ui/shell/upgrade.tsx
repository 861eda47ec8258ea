import { convertVersion, versionOf } from "../../instance/convert.ts";
import { replaceSections } from "../../instance/edits/rows.ts";
import type { JsonObject } from "../../instance/json.ts";
import { activeFile, editStudy, type OpenFile } from "../../state/workspace.ts";
import { showDialog } from "../widgets/show-dialog.ts";
import { ConversionDialog } from "./ConversionDialog.tsx";

export const canUpgrade = (doc: JsonObject): boolean => (versionOf(doc) ?? "0.1") < "0.4";

/** Every scenario is upgraded, as one step of undo. */
export function offerUpgrade(): void {
  const file = activeFile();
  if (!file) return;
  const upgrade = ({ doc }: OpenFile): ReturnType<typeof replaceSections> =>
    canUpgrade(doc) ? replaceSections(doc, convertVersion(doc, "0.4").doc) : [];
  const { notes } = convertVersion(file.doc, "0.4");
  showDialog((close) => (
    <ConversionDialog
      title="Upgrade to version 0.4"
      action="Upgrade"
      notes={notes}
      onClose={close}
      onConfirm={() => editStudy("Upgrade to 0.4", upgrade)}
    />
  ));
}
