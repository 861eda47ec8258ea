import type { Command } from "../../state/screen/commands.ts";
import { warnOfDrafts } from "../../state/workspace/draft-warnings.ts";
import { activeStudy } from "../../state/workspace/workspace.ts";
import { showDialog } from "../widgets/show-dialog.ts";

async function showLinkDialog(): Promise<void> {
  const { LinkDialog } = await import("./LinkDialog.tsx");
  const study = activeStudy();
  warnOfDrafts(study);
  if (study) showDialog((close) => <LinkDialog study={study} onClose={close} />, "study");
}

async function saveStudy(): Promise<void> {
  const study = activeStudy();
  if (study) await (await import("./save-studies.ts")).saveStudyFile(study);
}

const backUp = async (): Promise<void> => (await import("./save-studies.ts")).saveBackup();

export const SHARE_LINK = {
  title: "Share as a link…",
  group: "File",
  run: showLinkDialog,
} satisfies Command;

export const SAVE_STUDY = {
  title: "Save a study file, with edits and runs",
  group: "File",
  run: saveStudy,
} satisfies Command;

export const BACK_UP = {
  title: "Back up all studies",
  group: "File",
  run: backUp,
} satisfies Command;
