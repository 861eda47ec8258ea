// The page's side of the worker that previews the merge of a table.
import type { MergePreview, MergeChoices } from "../../exchange/merge-preview.ts";
import { editedFile } from "../../instance/edits/reprice.ts";
import { diffInstances, type Difference } from "../../instance/diff.ts";
import type { JsonObject } from "../../instance/json.ts";
import { nextTurn } from "../../state/turn.ts";
import { sendDocs } from "../../state/workers/doc-transfer.ts";
import { withWorker } from "../../state/workers/with-worker.ts";
import type { Merger } from "./merge.worker.ts";

export interface Preview extends MergePreview {
  readonly differences: readonly Difference[];
}

export interface MergeRequest {
  readonly doc: JsonObject;
  readonly file: File;
  readonly choices: MergeChoices;
}

/** Never settles once `signal` has ended the worker. */
export async function previewInWorker(
  { doc, file, choices }: MergeRequest,
  signal: AbortSignal,
): Promise<Preview> {
  const worker = new Worker(new URL("./merge.worker.ts", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  const preview = await withWorker<Merger, MergePreview>("The preview", worker, async (merger) => {
    await sendDocs(merger, [doc]);
    return merger.preview(file, choices);
  });
  await nextTurn();
  const differences = diffInstances(doc, editedFile(doc, preview.changes));
  return { ...preview, differences };
}
