import { wrap, type Remote } from "comlink";

/** Does some work with a new worker, and ends it afterwards. `task` begins a sentence. */
export async function withWorker<Api, T>(
  task: string,
  worker: Worker,
  work: (api: Remote<Api>) => Promise<T>,
): Promise<T> {
  const crash = new Promise<never>((_, reject) =>
    worker.addEventListener("error", ({ message }) =>
      reject(
        new Error(
          `${task} stopped: ${message || "a part of the app did not load. Reload the page and try again"}`,
        ),
      ),
    ),
  );
  try {
    return await Promise.race([work(wrap<Api>(worker)), crash]);
  } finally {
    worker.terminate();
  }
}
