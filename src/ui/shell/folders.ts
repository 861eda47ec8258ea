// A folder reaches the page as its files, each named by its path, as in "case/SourceData/bus.csv".
import { checkFolderSize, isFolderPart } from "../../exchange/source-file.ts";
import type { Source } from "../../state/workers/files.worker.ts";

const isInFolder = ({ name }: File): boolean => name.includes("/");
const atPath = (file: File, path: string): File => new File([file], path);

/** Folders that are dropped side by side are one source, with any notice that lies beside them. */
export function sourcesOf(files: readonly File[]): Source[] {
  const first = files.find(isInFolder);
  const joins = (file: File): boolean =>
    first !== undefined && (isInFolder(file) || /^(notice|readme)\b/i.test(file.name));
  const alone = files.flatMap((file) => (joins(file) ? [] : { name: file.name, files: [file] }));
  return first ? [{ name: first.name.split("/")[0], files: files.filter(joins) }, ...alone] : alone;
}

function requireParts(files: File[], folder: string): File[] {
  if (files.length > 0) return files;
  throw new Error(`${folder}: cannot open it: it is a folder, and not one of RTS-GMLC`);
}

async function filesIn(folder: FileSystemDirectoryEntry, count: () => void): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    // A folder is listed in batches, of which the last is empty.
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const entry of batch.filter(({ name }) => !name.startsWith("."))) {
      count();
      if (entry.isDirectory)
        files.push(...(await filesIn(entry as FileSystemDirectoryEntry, count)));
      else if (isFolderPart(entry.name)) {
        const file = await new Promise<File>((resolve, reject) =>
          (entry as FileSystemFileEntry).file(resolve, reject),
        );
        files.push(atPath(file, entry.fullPath.slice(1)));
      }
    }
  }
}

/** Must be called while the drop is being handled, since the browser empties `data` afterwards. */
export function droppedFiles(data: DataTransfer): File[] | Promise<File[]> {
  const entries = Array.from(data.items, (item) => item.webkitGetAsEntry());
  const folders = entries.filter(
    (entry): entry is FileSystemDirectoryEntry => !!entry?.isDirectory,
  );
  const loose = [...data.files].filter((file) => !folders.some(({ name }) => name === file.name));
  if (folders.length === 0) return loose;
  let seen = 0;
  const count = (): void => checkFolderSize(++seen, folders[0].name);
  return Promise.all(folders.map((folder) => filesIn(folder, count))).then((found) => [
    ...requireParts(found.flat(), folders[0].name),
    ...loose,
  ]);
}

/** Asks for a folder. There are no files if the user cancels. */
export async function chooseFolder(): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), {
    type: "file",
    webkitdirectory: true,
  });
  await new Promise((resolve) => {
    input.addEventListener("change", resolve);
    input.addEventListener("cancel", resolve);
    input.click();
  });
  const files = [...(input.files ?? [])].filter((file) => !file.webkitRelativePath.includes("/."));
  if (files.length === 0) return [];
  const [folder] = files[0].webkitRelativePath.split("/");
  checkFolderSize(files.length, folder);
  const parts = files.filter(({ name }) => isFolderPart(name));
  return requireParts(
    parts.map((file) => atPath(file, file.webkitRelativePath)),
    folder,
  );
}
