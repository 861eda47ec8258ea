import { countStudies, STUDY_EXTENSION } from "../../exchange/study-file/layout.ts";
import { messageOf, notify } from "../../state/screen/notices.ts";
import { gatherEverything, gatherStudy } from "../../state/share/gather-studies.ts";
import { writeBackupFiles, writeStudyFile } from "../../state/workers/files-client.ts";
import { warnOfDrafts } from "../../state/workspace/draft-warnings.ts";
import { useWorkspace, type Study } from "../../state/workspace/workspace.ts";
import { download, problemName } from "../widgets/download.ts";

function warnOf(leftOut: readonly string[]): void {
  if (leftOut.length > 0) notify("warning", `Not saved in the file: ${leftOut.join(" ")}`);
}

export async function saveStudyFile(study: Study): Promise<void> {
  warnOfDrafts(study);
  const { studies, leftOut } = await gatherStudy(study);
  const name = problemName(study.files) + STUDY_EXTENSION;
  const bytes = await writeStudyFile(studies, name).catch((error: unknown) => {
    const hasRuns = studies.some(({ runs }) => runs.length > 0);
    if (!hasRuns || !messageOf(error).includes("too large")) throw error;
    throw new Error(
      `${messageOf(error)}. Save some runs as solutions, and delete them under Runs.`,
    );
  });
  if (!bytes) return;
  download(name, bytes);
  warnOf(leftOut);
}

export async function saveBackup(): Promise<void> {
  for (const study of useWorkspace.getState().studies) warnOfDrafts(study);
  const { studies, leftOut } = await gatherEverything();
  const backup = studies.length > 0 ? await writeBackupFiles(studies) : { parts: [], refusals: [] };
  if (!backup) return;
  const { parts, refusals } = backup;
  const today = new Date().toLocaleDateString("sv");
  for (const [i, bytes] of parts.entries()) {
    const part = parts.length > 1 ? `-${i + 1}-of-${parts.length}` : "";
    download(`uc-studio-backup-${today}${part}${STUDY_EXTENSION}`, bytes);
  }
  const saved = countStudies(studies.length - refusals.length);
  const message = `Backed up ${saved}. To restore, drop the backup on the page.`;
  notify("info", parts.length > 0 ? message : "There is nothing to back up.");
  warnOf([...leftOut, ...refusals.map((refusal) => `${refusal}.`)]);
}
