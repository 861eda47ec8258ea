import loadHighs from "highs";
import { afterEach, expect, test, vi } from "vitest";
import type { Report } from "./protocol.ts";
import { warmUpRequests } from "./warm-up.ts";
import { search } from "../search/search.ts";
import { serveSearches } from "./serve-searches.ts";
import { pooledLaunch } from "./worker-pool.ts";

const [request] = warmUpRequests();
afterEach(() => vi.useRealTimers());

function pool() {
  const workers: { report: (report: Report) => void; requests: number; ended: boolean }[] = [];
  const launch = pooledLaunch((report) => {
    const worker = { report, requests: 0, ended: false };
    workers.push(worker);
    return { send: () => worker.requests++, terminate: () => (worker.ended = true) };
  });
  return { workers, launch };
}

test("one worker waits for the first request however long, and is ended some time after it", () => {
  vi.useFakeTimers();
  const { workers, launch } = pool();
  launch.warmUp();
  launch.warmUp();
  vi.advanceTimersByTime(1e7);
  const searcher = launch(request, () => {});
  workers[0].report({ kind: "finished" });
  searcher.stop();
  expect(workers).toMatchObject([{ requests: 1, ended: false }]);
  vi.advanceTimersByTime(1e7);
  expect(workers).toMatchObject([{ ended: true }]);
});

test("a worker that failed while waiting, or was stopped, gets no further request", () => {
  const { workers, launch } = pool();
  launch.warmUp();
  workers[0].report({ kind: "failed", cause: "offline" });
  launch(request, () => {}).stop();
  launch(request, () => {});
  expect(workers).toMatchObject([
    { requests: 0, ended: true },
    { requests: 1, ended: true },
    { requests: 1, ended: false },
  ]);
});

test("ending the idle workers spares one that is searching", () => {
  const { workers, launch } = pool();
  launch(request, () => {});
  launch.warmUp();
  launch.endIdle();
  expect(workers.map(({ ended }) => ended)).toEqual([false, true]);
});

test("every warm-up request goes through to a schedule", async () => {
  const highs = await loadHighs();
  for (const warmUp of warmUpRequests()) {
    const kinds: string[] = [];
    search(highs, warmUp, ({ kind }) => kinds.push(kind));
    expect(kinds).toContain("solution");
    expect(kinds.at(-1)).toBe("finished");
  }
});

test("a worker reports its request, and nothing of its warm-up", async () => {
  const loading = loadHighs();
  const reports: Report[] = [];
  const take = serveSearches(loading, (report) => reports.push(report));
  const highs = await loading;
  const models = vi.spyOn(highs, "createModel");
  await vi.waitFor(() => expect(models).toHaveBeenCalled(), 20_000);
  expect(reports).toEqual([]);
  take(request);
  await loading;
  expect(reports.filter(({ kind }) => kind === "finished")).toHaveLength(1);
});
