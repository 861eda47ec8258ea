// Offers the upgrade to version 0.5 when an older file comes to use something of it.
import { isNextFormat, nextFeaturesOf, versionOf } from "../../instance/versions/version.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { dismiss, notify, type Notice } from "../../state/screen/notices.ts";
import {
  activeFile,
  activeStudy,
  currentDoc,
  useWorkspace,
} from "../../state/workspace/workspace.ts";
import { offerUpgrade } from "../sheet/typing/UpgradeDialog.tsx";

let offer: Notice | undefined;

function withdraw(): void {
  if (offer) dismiss(offer);
  offer = undefined;
}

/** The offer does not interrupt: the file can be edited and solved without the upgrade. */
export function offerNextVersion(...keys: readonly string[]): void {
  if (versionOf(currentDoc()) === "0.5") return;
  withdraw();
  offer = notify(
    "info",
    `${listed(keys.map(quoted))} ${keys.length > 1 ? "need" : "needs"} version 0.5 of the format. It works here as it is, but programs that read this file's version ignore it.`,
    { label: "Upgrade to 0.5…", run: () => offerUpgrade("0.5") },
  );
}

/** Every edit passes through the workspace, be it a cell, a form, a paste or an import. */
export function watchForNextVersion(): () => void {
  return useWorkspace.subscribe((state, before) => {
    const [file, earlier] = [activeFile(state), activeFile(before)];
    if (!file || file.id !== earlier?.id || file.doc === earlier.doc) return;
    const [uses, used] = [isNextFormat(file.doc), isNextFormat(earlier.doc)];
    const isEdit = (activeStudy(state)?.undo.length ?? 0) > (activeStudy(before)?.undo.length ?? 0);
    if (versionOf(file.doc) === "0.5" || (used && !uses)) withdraw();
    else if (uses && !used && isEdit) offerNextVersion(...nextFeaturesOf(file.doc));
  });
}
