// Every number that steers the search is in `tuning/`. They decide how soon a solve ends and which
// of the schedules within the gap it finds, but never whether a schedule or a bound is valid.
// Tolerances for rounding errors do decide that, so they stay beside the code that needs them.
// Tests pass another table in `SolveOptions.tuning` to force a stage or to switch it off.
import { DUAL } from "./tuning/dual.ts";
import { MODELS } from "./tuning/models.ts";
import { ORDER } from "./tuning/order.ts";
import { PLANS } from "./tuning/plans.ts";

export const TUNING = { ...ORDER, ...DUAL, ...PLANS, ...MODELS };

export type Tuning = typeof TUNING;
