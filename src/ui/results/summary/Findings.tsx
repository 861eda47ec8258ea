import { useMemo, useState, type ReactNode } from "react";
import { TABLES } from "../../../instance/fields.ts";
import type { Place } from "../../../instance/tables.ts";
import type { Penalty } from "../../../schedule/verdict.ts";
import { showPanel } from "../../../state/screen/layout.ts";
import { chooseScenario, type Run } from "../../../state/runs/runs.ts";
import { setStep, showSection } from "../../../state/screen/view.ts";
import { formatCount } from "../../../study/wording/format.ts";
import { Icon } from "../../widgets/Icon.tsx";
import { goToPlace, useBase } from "../shown.ts";
import { Remedies } from "./Remedies.tsx";
import { notesOf, findingsOf, type Finding } from "../../../study/findings.ts";

const FIRST_SHOWN = 50;

interface Link {
  readonly label: string;
  readonly follow: () => void;
}

interface Entry extends Finding {
  readonly links?: readonly Link[];
  readonly remedies?: ReactNode;
  /** More about the same device. */
  readonly further?: readonly Entry[];
}

function placeLink(run: Run, scenario: number, place: Place): Link {
  const label = [place.name || TABLES[place.table].title, place.field].filter(Boolean).join(" › ");
  return { label, follow: () => goToPlace(run, scenario, place) };
}

function chartLink(run: Run, { scenario, kind, place }: Penalty): Link {
  const follow = (): void => {
    chooseScenario(run, scenario);
    setStep(place.step ?? 0);
    showSection(
      "results",
      kind === "overflow" || kind === "interfaceOverflow" ? "flows" : "dispatch",
    );
  };
  return { label: "See the chart", follow };
}

function linksOf(run: Run, { about }: Finding): Link[] {
  if (about === undefined) return [];
  if (about === "log") return [{ label: "See the log", follow: () => showPanel("log") }];
  if (about === "comparison")
    return [{ label: "Compare", follow: () => showSection("results", "compare") }];
  const place = placeLink(run, about.scenario, about.place);
  return "kind" in about ? [place, chartLink(run, about)] : [place];
}

/** One conflict comes as an entry for each of its fields, which would read as so many faults. */
function conflictsByDevice(run: Run): Entry[] {
  const groups = new Map<string, Entry[]>();
  for (const conflict of run.result.conflicts) {
    const device = JSON.stringify([conflict.place.table, conflict.place.name]);
    const finding = {
      tone: "error",
      message: conflict.message,
      links: [placeLink(run, conflict.scenario, conflict.place)],
      remedies: <Remedies {...{ run, conflict }} />,
    } as const;
    groups.set(device, [...(groups.get(device) ?? []), finding]);
  }
  return Array.from(groups.values(), ([first, ...further]) => ({ ...first, further }));
}

export function Notes({ run }: { readonly run: Run }): ReactNode {
  const messages = notesOf(run);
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

function Statement({ finding }: { readonly finding: Entry }): ReactNode {
  const { message, links = [], remedies } = finding;
  return (
    <>
      {message}{" "}
      {links.map(({ label, follow }) => (
        <button key={label} type="button" className="link" onClick={follow}>
          {label}
        </button>
      ))}
      {remedies}
    </>
  );
}

/** What is alarming about a run and what it changed, each with a link to its place. */
export function Findings({ run }: { readonly run: Run }): ReactNode {
  const base = useBase(run);
  const findings = useMemo(
    (): Entry[] => [
      ...conflictsByDevice(run),
      ...findingsOf(run, base).map((finding) => ({ ...finding, links: linksOf(run, finding) })),
    ],
    [run, base],
  );
  const [count, setCount] = useState(FIRST_SHOWN);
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
