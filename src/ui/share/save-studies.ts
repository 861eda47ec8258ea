import { STUDY_EXTENSION } from "../../exchange/study-file/layout.ts";
import { notify } from "../../state/screen/notices.ts";
import { gatherEverything, gatherStudy } from "../../state/share/gather-studies.ts";
import { writeBackupFiles, writeStudyFile } from "../../state/workers/files-client.ts";
import type { Study } from "../../state/workspace/workspace.ts";
import { download, problemName } from "../widgets/download.ts";

function warnOf(leftOut: readonly string[]): void {
  if (leftOut.length > 0) notify("warning", `Not saved in the file: ${leftOut.join(" ")}`);
}

export async function saveStudyFile(study: Study): Promise<void> {
  const { studies, leftOut } = await gatherStudy(study);
  const name = problemName(study.files) + STUDY_EXTENSION;
  const bytes = await writeStudyFile(studies, name);
  if (!bytes) return;
  download(name, bytes);
  warnOf(leftOut);
}

export async function saveBackup(): Promise<void> {
  const { studies, leftOut } = await gatherEverything();
  const backup = studies.length > 0 ? await writeBackupFiles(studies) : { parts: [], refusals: [] };
  if (!backup) return;
  const { parts, refusals } = backup;
  const today = new Date().toLocaleDateString("sv");
  for (const [i, bytes] of parts.entries()) {
    const part = parts.length > 1 ? `-${i + 1}-of-${parts.length}` : "";
    download(`uc-studio-backup-${today}${part}${STUDY_EXTENSION}`, bytes);
  }
  const saved = `${studies.length - refusals.length} of ${studies.length}`;
  notify("info", `Studies backed up: ${saved}. To restore them, drop the backup on the page.`);
  warnOf([...leftOut, ...refusals.map((refusal) => `${refusal}.`)]);
}
