// Ties a dialog, an offer or a slow job to the file that it began on.
import { InputError } from "../../instance/input-error.ts";
import { activeFile, activeStudy, showScenario, showStudy, useWorkspace } from "./workspace.ts";

export interface OwnFile {
  readonly studyId: string;
  readonly fileId: string;
  readonly name: string;
}

/** The file on screen at this moment, to come back to later. */
export function ownFile(): OwnFile | undefined {
  const [study, file] = [activeStudy(), activeFile()];
  return study && file && { studyId: study.id, fileId: file.id, name: file.name };
}

export function isOpen({ studyId, fileId }: OwnFile): boolean {
  const study = useWorkspace.getState().studies.find(({ id }) => id === studyId);
  return study?.files.some(({ id }) => id === fileId) ?? false;
}

export function isOnScreen({ studyId, fileId }: OwnFile): boolean {
  return activeStudy()?.id === studyId && activeFile()?.id === fileId;
}

/** Puts a file back on screen, so that what follows acts on it. Throws if it has been closed. */
export function returnTo(file: OwnFile | undefined): void {
  if (!file || isOnScreen(file)) return;
  if (!isOpen(file)) throw new InputError(`Nothing was done: ${file.name} is no longer open.`);
  showStudy(file.studyId);
  showScenario(file.fileId);
}
