import "./panel.css";
import type { ReactNode } from "react";
import { showPanel, useLayout } from "../../state/screen/layout.ts";
import { useIsChecking, useStudyProblems } from "../../state/workspace/problems.ts";
import { IconButton } from "../widgets/Button.tsx";
import { formatNumber } from "../../study/wording/format.ts";
import { Slot } from "../widgets/Slot.tsx";
import { Tabs } from "../widgets/Tabs.tsx";
import { ChangeCount, ChangesPanel } from "./ChangesPanel.tsx";
import { ProblemsPanel } from "./ProblemsPanel.tsx";
import { SolverLog } from "../shell/slots.ts";
import { Splitter } from "../widgets/Splitter.tsx";

function ProblemCount(): ReactNode {
  const problems = useStudyProblems();
  const checking = useIsChecking();
  const tone = problems.some(({ severity }) => severity === "error") ? "error" : "warning";
  return (
    <span aria-busy={checking} className={`badge ${problems.length > 0 ? tone : ""}`}>
      {checking && problems.length === 0 ? "…" : formatNumber(problems.length)}
    </span>
  );
}

const TABS = [
  {
    value: "problems",
    label: (
      <>
        Problems <ProblemCount />
      </>
    ),
  },
  {
    value: "changes",
    label: (
      <>
        Changes <ChangeCount />
      </>
    ),
  },
  { value: "log", label: "Solver log" },
] as const;

export function BottomPanel(): ReactNode {
  const panel = useLayout((layout) => layout.panel);
  const height = useLayout((layout) => layout.panelHeight);
  const toggle = (
    <IconButton
      compact
      icon={panel ? "down" : "up"}
      label={panel ? "Hide the panel" : "Show the panel"}
      onClick={() => showPanel(panel ? undefined : "problems")}
    />
  );
  return (
    <section className="bottom-panel" aria-label="Panel" style={{ height: panel && height }}>
      {panel && (
        <Splitter
          label="Height of the panel"
          orientation="horizontal"
          size={height}
          min={120}
          max={innerHeight - 240}
          onResize={(panelHeight) => useLayout.setState({ panelHeight })}
        />
      )}
      <Tabs label="Panels" tabs={TABS} value={panel} onChange={showPanel} actions={toggle}>
        <Slot name="This panel">
          {panel === "problems" && <ProblemsPanel />}
          {panel === "changes" && <ChangesPanel />}
          {panel === "log" && <SolverLog />}
        </Slot>
      </Tabs>
    </section>
  );
}
