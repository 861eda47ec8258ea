// Tells the user of typed JSON that is not in the file, whenever that could mislead.
import { showInspectorTab } from "../screen/layout.ts";
import { showNotice } from "../screen/notice-list.ts";
import { draftOf } from "./json-drafts.ts";
import { isOpen, returnTo, type OwnFile } from "./own-file.ts";
import { activeStudy, type Study } from "./workspace.ts";

export function warnOfDraft(file: OwnFile): void {
  const draft = draftOf(file.fileId);
  if (!draft) return;
  const run = (): void => {
    returnTo(file);
    showInspectorTab("json");
  };
  showNotice({
    tone: "warning",
    message: `The JSON that you typed for ${draft.title} in ${file.name} is not applied, so solving, exporting and sharing leave it out. It is kept in that file's JSON pane.`,
    action: isOpen(file) ? { label: "Show it", run } : undefined,
    isStale: () => !draftOf(file.fileId),
  });
}

/** Call it when a study is solved, exported or shared. */
export function warnOfDrafts(study: Study | undefined = activeStudy()): void {
  study?.files.forEach(({ id, name }) => warnOfDraft({ studyId: study.id, fileId: id, name }));
}
