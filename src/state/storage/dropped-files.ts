// Storing a large instance takes seconds, and the page does not wait for that to show it. Its file
// is stored at once as it was dropped, so that a reload in between can open it again.
import { openDatabase } from "./database.ts";

const waiting = new Set<readonly File[]>();

/** This is only a safety net. If storage refuses the study itself, autosave tells the user. */
function storeWaiting(): void {
  openDatabase()
    .then((db) => db.put("session", [...waiting].flat(), "dropped"))
    .catch(() => undefined);
}

/** Keeps the files in storage until `saved` settles. */
export async function keepDropped(files: readonly File[], saved: Promise<unknown>): Promise<void> {
  waiting.add(files);
  storeWaiting();
  await saved.catch(() => undefined);
  waiting.delete(files);
  storeWaiting();
}
