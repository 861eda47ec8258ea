import { useEffect, useState } from "react";
import { messageOf } from "../../state/screen/notices.ts";
import { previewInWorker, type Preview, type MergeRequest } from "./merge-client.ts";

interface Answer {
  readonly preview?: Preview;
  readonly failure?: string;
}

/** While `busy`, the rest is the answer to an earlier request, if any. Memoise `request`. */
export function useMergePreview(request: MergeRequest): Answer & { readonly busy: boolean } {
  const [answer, setAnswer] = useState<Answer & { readonly request: MergeRequest }>();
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
