import { launchInThreads } from "../solve/workers/solver-thread-client.ts";

/** The build puts every script of the command line in one folder. */
export const launch = launchInThreads(
  new URL(/* @vite-ignore */ "./solver-thread.cjs", import.meta.url),
);
