import type { SearchRequest, Launch, Reporter } from "./protocol.ts";

/** The little that the pool needs of a browser's or Node's worker. */
export interface SearchWorker {
  send(request: SearchRequest): void;
  /** While idle, a worker must not keep its program alive. */
  setIdle?(idle: boolean): void;
  terminate(): void;
}

/** WebAssembly memory never shrinks, so an idle worker is ended after this long. */
const IDLE_MS = 120_000;

interface Slot {
  readonly worker: SearchWorker;
  listener: Reporter | undefined;
  timer?: ReturnType<typeof setTimeout>;
}

export interface PooledLaunch extends Launch {
  /**
   * Starts a worker ahead of its first request, unless one is waiting. It uses little memory until
   * then, so it is kept for any length of time.
   */
  warmUp(): void;
  /** Ends the workers that are waiting, to make room for something else. */
  endIdle(): void;
}

/** Keeps a worker that finished, because its compiled code makes the next solve much faster. */
export function pooledLaunch(spawn: (report: Reporter) => SearchWorker): PooledLaunch {
  const idle = new Set<Slot>();
  const discard = (slot: Slot): void => {
    idle.delete(slot);
    slot.worker.terminate();
  };
  const park = (slot: Slot): void => {
    idle.add(slot);
    slot.worker.setIdle?.(true);
  };
  const retire = (slot: Slot): void => {
    park(slot);
    slot.timer = setTimeout(() => discard(slot), IDLE_MS);
    // A browser's timer is a number, and has no such method.
    slot.timer.unref?.();
  };
  const create = (): Slot => {
    const slot: Slot = {
      listener: undefined,
      worker: spawn((report) => {
        if (slot.listener) slot.listener(report);
        else if (report.kind === "failed") discard(slot);
      }),
    };
    return slot;
  };
  const launch: Launch = (request, report) => {
    const [waiting] = idle;
    const slot = waiting ?? create();
    idle.delete(slot);
    clearTimeout(slot.timer);
    let finished = false;
    slot.listener = (message) => {
      finished ||= message.kind === "finished";
      report(message);
    };
    slot.worker.setIdle?.(false);
    slot.worker.send(request);
    return {
      stop(): void {
        slot.listener = undefined;
        (finished ? retire : discard)(slot);
      },
    };
  };
  const warmUp = (): void => {
    if (idle.size === 0) park(create());
  };
  return Object.assign(launch, { warmUp, endIdle: () => idle.forEach(discard) });
}
