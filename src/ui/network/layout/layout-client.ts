// The page's side of the worker that places the buses.
import type { layOut } from "./layout.ts";
import type { Positions, Topology } from "./graph.ts";
import { withWorker } from "../../../state/workers/with-worker.ts";

export function placeBuses({ neighbours }: Topology): Promise<Positions> {
  const worker = new Worker(new URL("./layout.worker.ts", import.meta.url), { type: "module" });
  return withWorker<typeof layOut, Positions>("The layout", worker, (place) => place(neighbours));
}
