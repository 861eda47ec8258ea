import { useEffect, useState } from "react";
import type { MergeChoices, MergePreview } from "../../exchange/merge-preview.ts";
import { applyChanges } from "../../instance/change.ts";
import { diffInstances, type Difference } from "../../instance/diff.ts";
import type { JsonObject } from "../../instance/json.ts";
import { sendDocs } from "../../state/workers/doc-transfer.ts";
import { messageOf } from "../../state/screen/notices.ts";
import { nextTurn } from "../../state/turn.ts";
import { withWorker } from "../../state/workers/with-worker.ts";
import type { Merger } from "./merge.worker.ts";

export interface Preview extends MergePreview {
  readonly differences: readonly Difference[];
}

interface Request {
  readonly doc: JsonObject;
  readonly file: File;
  readonly choices: MergeChoices;
}

/** Never settles once `signal` has ended the worker. */
async function previewInWorker(
  { doc, file, choices }: Request,
  signal: AbortSignal,
): Promise<Preview> {
  const worker = new Worker(new URL("./merge.worker.ts", import.meta.url), { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  const preview = await withWorker<Merger, MergePreview>("The preview", worker, async (merger) => {
    await sendDocs(merger, [doc]);
    return merger.preview(file, choices);
  });
  await nextTurn();
  const differences = diffInstances(doc, applyChanges(doc, preview.changes).doc);
  return { ...preview, differences };
}

interface Answer {
  readonly preview?: Preview;
  readonly failure?: string;
}

/** While `busy`, the rest is the answer to an earlier request, if any. Memoise `request`. */
export function useMergePreview(request: Request): Answer & { readonly busy: boolean } {
  const [answer, setAnswer] = useState<Answer & { readonly request: Request }>();
  useEffect(() => {
    const stop = new AbortController();
    const give = (given: Answer): void => {
      if (!stop.signal.aborted) setAnswer({ ...given, request });
    };
    previewInWorker(request, stop.signal).then(
      (preview) => give({ preview, failure: preview.failure }),
      (error: unknown) => give({ failure: messageOf(error) }),
    );
    return () => stop.abort();
  }, [request]);
  return { ...answer, busy: answer?.request !== request };
}
