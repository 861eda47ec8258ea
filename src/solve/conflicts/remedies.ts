// Tries each proposed change on the whole instance, and says no more of it than was seen.
import type { System } from "../../system/system.ts";
import type { Conflict, Remedy } from "../result.ts";
import { assign, editsOf, type Assignment } from "./assignments.ts";
import { OutOfTime, type ElasticModel } from "./elastic.ts";

export type Feasible = (systems: readonly System[]) => boolean;

/** A change that has not yet been tried on the whole instance. */
export interface Candidate {
  /** The subject of a sentence: `Clearing "Must run?" in step 2`. */
  readonly action: string;
  readonly assignments: readonly Assignment[];
}

/** One way out of a conflict, such as lowering a certain field. Both methods may run the solver. */
export interface Proposal {
  /** The least change of this sort that ends the conflict at hand, if there is one. */
  local(): Candidate | undefined;
  /** Larger changes of this sort, to try in turn if the local one is not enough. */
  wider?(hasSchedule: Feasible): Iterable<Candidate>;
}

/** A conflict whose remedies have yet to be worked out. */
export interface Diagnosis extends Omit<Conflict, "remedies"> {
  readonly proposals: readonly Proposal[];
}

/** The time for working out and checking all remedies of an instance. */
const BUDGET_MS = 12_000;
/** The search for a wider change may use this share of the time left, so that it starves no other. */
const WIDER_SHARE = 0.5;

const VERDICTS: Readonly<Record<Remedy["effect"], string>> = {
  complete: "would make the instance feasible",
  partial: "would help, but is not enough on its own",
  unchecked: "may help, but time ran out before it was checked on the whole instance",
};

/** A remedy that was tried on these `steps` only says no more of the whole instance than that. */
export function checkedOnlyOn(remedy: Remedy, steps: string): Remedy {
  if (remedy.effect !== "complete") return remedy;
  const verdict = `would give ${steps} a schedule, but was not checked on the whole instance`;
  return {
    ...remedy,
    effect: "unchecked",
    message: remedy.message.replace(VERDICTS.complete, verdict),
  };
}

function verify(
  proposal: Proposal,
  systems: readonly System[],
  elastic: ElasticModel,
): Remedy | undefined {
  const hasSchedule: Feasible = (changed) => elastic.hasSchedule(changed);
  const works = ({ assignments }: Candidate): boolean => hasSchedule(assign(systems, assignments));
  const remedy = ({ action, assignments }: Candidate, effect: Remedy["effect"]): Remedy => ({
    message: `${action} ${VERDICTS[effect]}.`,
    effect,
    edits: editsOf(systems, assignments),
  });
  let best: Remedy | undefined;
  try {
    const local = proposal.local();
    if (local) {
      best = remedy(local, "unchecked");
      if (works(local)) return remedy(local, "complete");
      best = remedy(local, "partial");
    }
    elastic.deadline -= (1 - WIDER_SHARE) * Math.max(0, elastic.deadline - performance.now());
    for (const candidate of proposal.wider?.(hasSchedule) ?? [])
      if (works(candidate)) return remedy(candidate, "complete");
  } catch (error) {
    if (!(error instanceof OutOfTime)) throw error;
  }
  return best;
}

/** Reports the conflicts at once, and again with each remedy, so that Stop keeps those found. */
export function reportWithRemedies(
  diagnoses: readonly Diagnosis[],
  systems: readonly System[],
  elastic: ElasticModel,
  report: (conflicts: readonly Conflict[]) => void,
): void {
  const found = diagnoses.map((): Remedy[] => []);
  const conflicts = (): Conflict[] =>
    diagnoses.map(({ scenario, place, message }, i) => ({
      scenario,
      place,
      message,
      remedies: [...found[i]],
    }));
  report(conflicts());
  const end = performance.now() + BUDGET_MS;
  // A field that conflicts in several steps or scenarios can lead to one remedy several times.
  const seen = new Set<string>();
  diagnoses.forEach(({ proposals }, i) => {
    for (const proposal of proposals) {
      elastic.deadline = end;
      const remedy = verify(proposal, systems, elastic);
      const key = JSON.stringify(remedy?.edits);
      if (!remedy || seen.has(key)) continue;
      seen.add(key);
      found[i].push(remedy);
      report(conflicts());
    }
  });
}
