import type { Problem } from "../instance/problem.ts";

const NONE: readonly Problem[] = [];

/** The problems of the file on screen, with those that it has as one of several scenarios. */
export function useProblems(): readonly Problem[] {
  return NONE;
}
