import type { Page } from "@playwright/test";

/** In milliseconds. Processor time is not stretched by other work on the machine. */
export interface Cost {
  readonly elapsed: number;
  /** On the page's main thread and its workers. */
  readonly processor: number;
  /** The processor time of the main thread's longest task: the longest freeze. */
  readonly freeze: number;
  /** The processor time of each of the main thread's tasks. */
  readonly tasks: readonly number[];
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  /** Thread time, in microseconds. */
  readonly tdur?: number;
  readonly args?: { readonly name?: string };
}

/** `action` returns its elapsed time, as it is best taken inside the page. */
export async function trace(page: Page, action: () => Promise<number>): Promise<Cost> {
  const browser = page.context().browser();
  if (!browser) throw new Error("The page has no browser");
  await browser.startTracing(page, { categories: ["-*", "disabled-by-default-devtools.timeline"] });
  const elapsed = await action();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as {
    traceEvents: TraceEvent[];
  };
  const threadOf = ({ pid, tid }: TraceEvent): string => `${pid} ${tid}`;
  const tasksOn = (name: RegExp): number[] => {
    const named = traceEvents.filter(
      (event) => event.name === "thread_name" && name.test(event.args?.name ?? ""),
    );
    const threads = new Set(named.map(threadOf));
    return traceEvents
      .filter((event) => event.name === "RunTask" && threads.has(threadOf(event)))
      .map(({ tdur = 0 }) => tdur / 1000);
  };
  const tasks = tasksOn(/CrRendererMain/);
  if (tasks.length === 0) throw new Error("The trace holds no task of the page");
  const processor = [...tasks, ...tasksOn(/DedicatedWorker/)].reduce((sum, ms) => sum + ms, 0);
  return { elapsed, processor, freeze: tasks.reduce((a, b) => Math.max(a, b)), tasks };
}

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

/** Megabytes of the page's heap that are still in use. */
export async function heapOf(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return usedSize / 2 ** 20;
}
