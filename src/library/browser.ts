// The package's entry for a bundler.
import { launchInBrowser } from "../solve/workers/solver-client.ts";
import { createLibrary } from "./api.ts";

export * from "./exports.ts";
export const {
  readInstance,
  readStudies,
  importTable,
  solve,
  simulate,
  simulateSweep,
  audit,
  sweep,
  price,
  report,
  figures,
  compare,
  equations,
  cut,
} = createLibrary(launchInBrowser);
