// Positions for a system's buses: from the cache, adapted from the last ones, or from a worker.
import { useEffect, useMemo, useState } from "react";
import type { System } from "../../../system/system.ts";
import { adaptLayout, type Layout } from "./after-edit.ts";
import { topologyOf, type Topology } from "./graph.ts";
import { placeBuses } from "./layout-client.ts";

const MOST_CACHED = 16;

/** By study and topology, the most recently shown last. */
const cache = new Map<string, { readonly studyId: string; readonly layout: Layout }>();
/** A layout goes on when the user leaves the map, so that it is there on their return. */
const running = new Map<string, Promise<Layout>>();

function remember(key: string, studyId: string, layout: Layout): void {
  cache.delete(key);
  cache.set(key, { studyId, layout });
  if (cache.size > MOST_CACHED) cache.delete([...cache.keys()][0]);
}

function recall(key: string, studyId: string, topology: Topology): Layout | undefined {
  const known = cache.get(key)?.layout;
  if (known) return known;
  const last = [...cache.values()].findLast((entry) => entry.studyId === studyId);
  const positions = last && adaptLayout(last.layout, topology);
  return positions && { ...topology, ...positions };
}

async function layOutInWorker(key: string, studyId: string, topology: Topology): Promise<Layout> {
  try {
    const layout = { ...topology, ...(await placeBuses(topology)) };
    remember(key, studyId, layout);
    return layout;
  } finally {
    running.delete(key);
  }
}

export interface LayoutState {
  /** `undefined` while the worker is busy, or after a `failure`. */
  readonly layout: Layout | undefined;
  readonly failure: string | undefined;
  /** Forgets the positions kept through edits. */
  readonly layOutAgain: () => void;
}

/** Nothing is laid out unless it `isWanted`. */
export function useNetworkLayout(system: System, studyId: string, isWanted: boolean): LayoutState {
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ request: object; layout?: Layout; failure?: string }>();
  const request = useMemo(() => {
    const topology = topologyOf(system);
    const key = JSON.stringify([studyId, topology]);
    return { attempt, topology, key, known: recall(key, studyId, topology) };
  }, [system, studyId, attempt]);

  useEffect(() => {
    const { key, topology, known } = request;
    if (known) return remember(key, studyId, known);
    if (!isWanted) return undefined;
    let wanted = true;
    const pending = running.get(key) ?? layOutInWorker(key, studyId, topology);
    running.set(key, pending);
    pending.then(
      (layout) => wanted && setAnswer({ request, layout }),
      (error: Error) => wanted && setAnswer({ request, failure: error.message }),
    );
    return () => {
      wanted = false;
    };
  }, [request, studyId, isWanted]);

  const own = answer?.request === request ? answer : undefined;
  return {
    layout: request.known ?? own?.layout,
    failure: own?.failure,
    layOutAgain() {
      for (const [key, entry] of cache) if (entry.studyId === studyId) cache.delete(key);
      setAttempt(attempt + 1);
    },
  };
}
