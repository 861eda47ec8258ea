// What a reader should be told about a result, apart from its figures and any conflicts.
import type { Penalty, Verdict, Violation } from "../schedule/verdict.ts";
import { listText } from "../schedule/amounts.ts";
import { unitDifferences } from "../schedule/analysis/compare.ts";
import { total } from "../schedule/analysis/steps.ts";
import { COST_KINDS } from "../schedule/costs.ts";
import { alignResults } from "./compare-cases.ts";
import { initialSurplusWarnings } from "./initial-surplus.ts";
import { resultsOf, type SolvedCase } from "./solved-case.ts";
import { differenceOf, describeChange } from "./wording/comparison-wording.ts";
import { formatMoney } from "./wording/format.ts";
import type { Tone } from "./wording/run-wording.ts";
import { counted } from "../instance/wording.ts";

export interface Finding {
  readonly tone: Tone;
  readonly message: string;
  /** Where more is to be seen. */
  readonly about?: "log" | "comparison" | Violation | Penalty;
}

function ending({ result }: SolvedCase): Finding[] {
  const { ended, failure, solution, status } = result;
  if (result.simulation) {
    if (failure) return [{ tone: "error", message: failure, about: "log" }];
    if (solution || status === "infeasible") return [];
    return [
      { tone: "warning", message: "The simulation was stopped before its first window was done." },
    ];
  }
  if (ended === "failed") {
    const kept = solution ? " The best schedule so far is kept." : "";
    return [
      {
        tone: "error",
        message: (failure ?? "The solver failed").replace(/\.?$/, ".") + kept,
        about: "log",
      },
    ];
  }
  if (ended === "finished" || status === "optimal" || status === "infeasible") return [];
  const cause = ended === "stopped" ? "The solve was stopped" : "Time ran out";
  const state = solution
    ? "before the target gap was proven. This is the best schedule so far."
    : "before any schedule was found. That does not mean that there is none.";
  return [{ tone: "warning", message: `${cause} ${state}` }];
}

/** A penalty of about the size of the gap may be the search's, and not the instance's. */
function avoidablePenalties({ result: { bound, solution } }: SolvedCase): Finding[] {
  if (!solution || bound === null || solution.verdict.penalties.length === 0) return [];
  const { cost, costs } = solution.verdict;
  const paid = total(COST_KINDS.map(({ kind, penalty }) => (penalty ? costs[kind] : 0)));
  if (paid <= 0 || cost - bound < paid / 2) return [];
  const message = `The gap leaves up to ${formatMoney(cost - bound)} to be saved, so a tighter gap may avoid some penalties.`;
  return [{ tone: "info", message }];
}

/** The first scenario that dumps power, if its initial conditions are to blame. */
function forcedSurplus(run: SolvedCase): Finding[] {
  const dumped = run.result.solution?.verdict.penalties.find(({ kind }) => kind === "surplus");
  if (!dumped) return [];
  const { system } = resultsOf(run).scenarios[dumped.scenario];
  return initialSurplusWarnings(system).map((message) => ({ tone: "warning", message }));
}

function movement(base: SolvedCase | undefined, run: SolvedCase): Finding[] {
  const difference = base && differenceOf(base, run);
  if (!base || !difference) return [];
  const aligned = alignResults(base, run, 0);
  const moved = aligned ? unitDifferences(aligned.base, aligned.other) : [];
  const switched = moved.filter((unit) => unit.switched > 0).map(({ name }) => name);
  const doubt = difference.certainty === "within-gaps" ? ", which is within the gaps" : "";
  const units = switched.length > 0 ? ` The commitment of ${listText(switched, 4)} changed.` : "";
  return [
    {
      tone: "info",
      message: `This ${describeChange(base, difference)}${doubt}.${units}`,
      about: "comparison",
    },
  ];
}

/** A solver's rounding or an edit breaks a few rules. This many suggest a mix-up of files. */
const SUSPICIOUS_VIOLATIONS = 24;

export function mixUpWarnings({ violations }: Verdict, fileName: string): string[] {
  if (violations.length < SUSPICIOUS_VIOLATIONS) return [];
  return [
    `${fileName} has ${counted(violations.length, "violation")}, so it may belong to another instance, or to another version of this one.`,
  ];
}

/** The most alarming come first. `base` is the result that this one is compared with. */
export function findingsOf(run: SolvedCase, base: SolvedCase | undefined): Finding[] {
  const omitted = `Left out of this result: ${run.omissions.join(" ")}`;
  const {
    origin,
    result: { solution },
  } = run;
  const { violations = [], penalties = [] } = solution?.verdict ?? {};
  const mixUp =
    solution && origin.kind === "file" ? mixUpWarnings(solution.verdict, origin.fileName) : [];
  return [
    ...mixUp.map((message): Finding => ({ tone: "error", message })),
    ...ending(run),
    ...violations.map((about): Finding => ({ tone: "error", message: about.message, about })),
    ...(run.omissions.length > 0 ? [{ tone: "warning", message: omitted } as const] : []),
    ...forcedSurplus(run),
    ...penalties.map((about): Finding => ({ tone: "warning", message: about.message, about })),
    ...avoidablePenalties(run),
    ...movement(base, run),
  ];
}

/** What qualifies a result without being alarming, such as the rules that could change it. */
export function notesOf({ result: { notes, solution } }: SolvedCase): string[] {
  return [...new Set([...notes, ...(solution?.verdict.warnings ?? [])])];
}
