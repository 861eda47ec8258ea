// The package's entry for Node, which shares the command line's threads and files.
import { fileURLToPath } from "node:url";
import { createLibrary } from "../library/api.ts";
import { readPath } from "./folders.ts";
import { launch } from "./threads.ts";

export * from "../library/exports.ts";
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
} = createLibrary(launch, (path) => readPath(path instanceof URL ? fileURLToPath(path) : path));
