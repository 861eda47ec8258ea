import { setFlagsFromString } from "node:v8";
import { launch } from "./threads.ts";

/**
 * Node cannot exit while V8 optimises WebAssembly, and by default V8 starts on so much of HiGHS
 * that a small case waits longer for that than for its answer. This leaves it the hot loops.
 */
const OPTIMISE_LATER = "--wasm-tiering-budget=100000000";

/** A worker takes as long to start as the rest of the command takes to load and read its files. */
export function warmUpSolver(): void {
  setFlagsFromString(OPTIMISE_LATER);
  launch.warmUp();
}
