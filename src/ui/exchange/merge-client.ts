// The page's side of the worker that previews the merge of a table.
import type { MergeChoices, Remembered, SheetPreview } from "../../exchange/merge/merge-preview.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import { diffInstances, type Difference } from "../../instance/diff.ts";
import type { JsonObject } from "../../instance/json.ts";
import { nextTurn } from "../../state/turn.ts";
import { sendDocs } from "../../state/workers/doc-transfer.ts";
import { withWorker } from "../../state/workers/with-worker.ts";
import type { Merger } from "./merge.worker.ts";

export interface Preview extends SheetPreview {
  /** The instance as it would be. */
  readonly after: JsonObject;
  readonly differences: readonly Difference[];
}

export interface MergeRequest {
  readonly doc: JsonObject;
  readonly file: File;
  readonly choices: MergeChoices;
  readonly remembered: Remembered;
}

/** Never settles once `signal` has ended the worker. */
export async function previewInWorker(
  { doc, file, choices, remembered }: MergeRequest,
  signal: AbortSignal,
): Promise<Preview> {
  const worker = new Worker(new URL("./merge.worker.ts", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  const preview = await withWorker<Merger, SheetPreview>("The preview", worker, async (merger) => {
    await sendDocs(merger, [doc]);
    return merger.preview(file, choices, remembered);
  });
  await nextTurn();
  const after = editedFile(doc, preview.changes);
  await nextTurn();
  return { ...preview, after, differences: diffInstances(doc, after) };
}
