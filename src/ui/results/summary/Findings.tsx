import { useMemo, useState, type ReactNode } from "react";
import { TABLES } from "../../../instance/fields.ts";
import type { Place } from "../../../instance/tables.ts";
import { listText } from "../../../schedule/amounts.ts";
import { unitDifferences } from "../../../schedule/analysis/compare.ts";
import { alignResults } from "../../../study/compare-cases.ts";
import { total } from "../../../schedule/analysis/steps.ts";
import { COST_KINDS } from "../../../schedule/analysis/summary.ts";
import type { Penalty } from "../../../schedule/verdict.ts";
import type { Conflict } from "../../../solve/result.ts";
import { showPanel } from "../../../state/screen/layout.ts";
import type { Tone } from "../../../state/screen/notices.ts";
import { chooseScenario, type Run } from "../../../state/runs/runs.ts";
import { setStep, showSection } from "../../../state/screen/view.ts";
import { formatCount, formatMoney } from "../../../study/wording/format.ts";
import { Icon } from "../../widgets/Icon.tsx";
import { describeChange, differenceOf } from "../../../study/wording/comparison-wording.ts";
import { goToPlace, useBase } from "../shown.ts";
import { Remedies } from "./Remedies.tsx";

const FIRST_SHOWN = 50;

interface Link {
  readonly label: string;
  readonly follow: () => void;
}

interface Finding {
  readonly tone: Tone;
  readonly message: string;
  readonly links?: readonly Link[];
  readonly remedies?: ReactNode;
  /** More about the same device. */
  readonly further?: readonly Finding[];
}

function placeLink(run: Run, scenario: number, place: Place): Link {
  const label = [place.name || TABLES[place.table].title, place.field].filter(Boolean).join(" › ");
  return { label, follow: () => goToPlace(run, scenario, place) };
}

function chartLink(run: Run, { scenario, kind, place }: Penalty): Link {
  const follow = (): void => {
    chooseScenario(run, scenario);
    setStep(place.step ?? 0);
    showSection("results", kind === "overflow" ? "flows" : "dispatch");
  };
  return { label: "See the chart", follow };
}

function ending({ result }: Run): Finding[] {
  const { ended, failure, solution, status } = result;
  if (ended === "failed") {
    const kept = solution ? " The best schedule so far is kept." : "";
    const links = [{ label: "See the log", follow: () => showPanel("log") }];
    return [
      {
        tone: "error",
        message: (failure ?? "The solver failed").replace(/\.?$/, ".") + kept,
        links,
      },
    ];
  }
  if (ended === "finished" || status === "optimal" || status === "infeasible") return [];
  const cause = ended === "stopped" ? "The solve was stopped" : "Time ran out";
  const outcome = solution
    ? "before the target gap was proven. This is the best schedule so far."
    : "before any schedule was found. That does not mean that there is none.";
  return [{ tone: "warning", message: `${cause} ${outcome}` }];
}

/** A penalty of about the size of the gap may be the search's, and not the instance's. */
function avoidablePenalties({ result: { bound, solution } }: Run): Finding[] {
  if (!solution || bound === null || solution.verdict.penalties.length === 0) return [];
  const { cost, costs } = solution.verdict;
  const paid = total(COST_KINDS.map(({ kind, penalty }) => (penalty ? costs[kind] : 0)));
  if (paid <= 0 || cost - bound < paid / 2) return [];
  const message = `The gap leaves up to ${formatMoney(cost - bound)} to be saved, so a tighter gap may avoid some penalties.`;
  return [{ tone: "info", message }];
}

function movement(base: Run | undefined, run: Run): Finding[] {
  const difference = base && differenceOf(base, run);
  if (!base || !difference) return [];
  const aligned = alignResults(base, run, 0);
  const moved = aligned ? unitDifferences(aligned.base, aligned.other) : [];
  const switched = moved.filter((unit) => unit.switched > 0).map(({ name }) => name);
  const doubt = difference.certainty === "within-gaps" ? ", which is within the gaps" : "";
  const units = switched.length > 0 ? ` The commitment of ${listText(switched, 4)} changed.` : "";
  const links = [{ label: "Compare", follow: () => showSection("results", "compare") }];
  return [
    { tone: "info", message: `This ${describeChange(base, difference)}${doubt}.${units}`, links },
  ];
}

function breach(run: Run, { message, scenario, place }: Conflict): Finding {
  return { tone: "error", message, links: [placeLink(run, scenario, place)] };
}

/** One conflict comes as an entry for each of its fields, which would read as so many faults. */
function conflictsByDevice(run: Run): Finding[] {
  const groups = new Map<string, Finding[]>();
  for (const conflict of run.result.conflicts) {
    const device = JSON.stringify([conflict.place.table, conflict.place.name]);
    const finding = { ...breach(run, conflict), remedies: <Remedies {...{ run, conflict }} /> };
    groups.set(device, [...(groups.get(device) ?? []), finding]);
  }
  return Array.from(groups.values(), ([first, ...further]) => ({ ...first, further }));
}

/** The most alarming first. */
function findingsOf(run: Run, base: Run | undefined): Finding[] {
  const { solution } = run.result;
  const { violations = [], penalties = [] } = solution?.verdict ?? {};
  const omitted = `Left out of this result: ${run.omissions.join(" ")}`;
  return [
    ...ending(run),
    ...conflictsByDevice(run),
    ...violations.map((violation) => breach(run, violation)),
    ...(run.omissions.length > 0 ? [{ tone: "warning", message: omitted } as const] : []),
    ...penalties.map((penalty): Finding => {
      const links = [placeLink(run, penalty.scenario, penalty.place), chartLink(run, penalty)];
      return { tone: "warning", message: penalty.message, links };
    }),
    ...avoidablePenalties(run),
    ...movement(base, run),
  ];
}

/** What qualifies a result without being alarming, such as the rules that could change it. */
export function Notes({ run }: { readonly run: Run }): ReactNode {
  const { notes, solution } = run.result;
  const messages = [...new Set([...notes, ...(solution?.verdict.warnings ?? [])])];
  if (messages.length === 0) return null;
  return (
    <ul className="findings small" aria-label="Notes">
      {messages.map((message) => (
        <li key={message} className="info">
          <Icon name="info" size={14} className="tone-icon" />
          {message}
        </li>
      ))}
    </ul>
  );
}

function Statement({ finding }: { readonly finding: Finding }): ReactNode {
  const { message, links = [], remedies } = finding;
  return (
    <>
      {message}{" "}
      {links.map(({ label, follow }) => (
        <button key={label} type="button" className="link page-only" onClick={follow}>
          {label}
        </button>
      ))}
      {remedies}
    </>
  );
}

/** What is alarming about a run and what it changed, each with a link to its place. */
export function Findings({
  run,
  all = false,
}: {
  readonly run: Run;
  readonly all?: boolean;
}): ReactNode {
  const base = useBase(run);
  const findings = useMemo(() => findingsOf(run, base), [run, base]);
  const [count, setCount] = useState(all ? Infinity : FIRST_SHOWN);
  if (findings.length === 0) return null;
  const hidden = findings.length - count;
  return (
    <ul
      className={`findings ${run.result.solution ? "beside-result" : ""}`}
      aria-label="Findings"
      tabIndex={0}
    >
      {findings.slice(0, count).map((finding, i) => (
        <li key={i} className={finding.tone}>
          <Icon name={finding.tone} size={14} className="tone-icon" />
          <span>
            <Statement finding={finding} />
            {finding.further?.map((more, k) => (
              <span key={k} className="further">
                <Statement finding={more} />
              </span>
            ))}
          </span>
        </li>
      ))}
      {hidden > 0 && (
        <li>
          <button type="button" className="link" onClick={() => setCount(count * 10)}>
            Show more of the {formatCount(hidden, "other")}
          </button>
        </li>
      )}
    </ul>
  );
}
