import { readJson } from "../../instance/read.ts";
import { openStudy } from "../../state/workspace.ts";

export const FILE_INPUT_ID = "open-files";

export function pickFiles(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

export async function openFiles(files: readonly File[]): Promise<void> {
  const read = files.map(async (file) => ({
    name: file.name,
    ...readJson(new Uint8Array(await file.arrayBuffer()), file.name),
  }));
  openStudy(await Promise.all(read));
}
