import type { ReactNode } from "react";
import { isOldFile } from "../../instance/edits/rows.ts";
import { during, horizonOf } from "../../instance/time.ts";
import { rowsOf } from "../../instance/tables.ts";
import { nextFeaturesOf, versionOf } from "../../instance/versions/version.ts";
import { listed, quoted } from "../../instance/wording.ts";
import { showPanel } from "../../state/screen/layout.ts";
import { useStudyProblems } from "../../state/workspace/problems.ts";
import { showSection } from "../../state/screen/view.ts";
import { useActiveStudy, useDoc } from "../../state/workspace/workspace.ts";
import { offerUpgrade } from "../sheet/typing/UpgradeDialog.tsx";
import { LabelOffer } from "./LabelOffer.tsx";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { formatCount } from "../../study/wording/format.ts";

/** What deserves a look before the numbers: errors, what reading changed, and what to do next. */
export function Advice({
  margins,
  hasLoad,
}: {
  readonly margins: Float64Array;
  readonly hasLoad: boolean;
}): ReactNode {
  const doc = useDoc();
  const files = useActiveStudy()?.files ?? [];
  const errors = useStudyProblems().filter(({ severity }) => severity === "error");
  const hasUnits = rowsOf(doc, "thermal").size + rowsOf(doc, "profiled").size > 0;
  const beyond = versionOf(doc) === "0.5" ? [] : nextFeaturesOf(doc);
  const short = [...margins.keys()].filter((t) => margins[t] < -1e-6);
  return (
    <>
      {errors.length > 0 && (
        <Banner
          tone="error"
          actions={
            <Button compact onClick={() => showPanel("problems")}>
              Review and fix
            </Button>
          }
        >
          {files.length > 1 ? "This study" : "This file"} has {formatCount(errors.length, "error")}.
          It can still be edited and exported.
        </Banner>
      )}
      {files
        .filter(({ notes }) => notes.length > 0)
        .map(({ id, name, notes }) => (
          <Banner key={id} tone="info">
            <strong>Notes from reading {name}</strong>
            <ul className="notes">
              {notes.map((note, i) => (
                <li key={i}>{note}</li>
              ))}
            </ul>
          </Banner>
        ))}
      {beyond.length > 0 && (
        <Banner
          tone="info"
          actions={
            <Button compact onClick={() => offerUpgrade("0.5")}>
              Upgrade to 0.5
            </Button>
          }
        >
          This file uses {listed(beyond.map(quoted), 3)} from version 0.5 of the format, without
          stating that version. It works here as it is.
        </Banner>
      )}
      {hasUnits && beyond.length === 0 && isOldFile(doc) && (
        <Banner
          tone="info"
          actions={
            <Button compact onClick={() => offerUpgrade("0.4")}>
              Upgrade to 0.4
            </Button>
          }
        >
          This file is in an old version of the format. It works here as it is, but today's
          UnitCommitment.jl needs it upgraded.
        </Banner>
      )}
      <LabelOffer doc={doc} />
      {!hasUnits && (
        <Banner
          tone="info"
          actions={
            <Button compact onClick={() => showSection("buses")}>
              Begin with the loads
            </Button>
          }
        >
          There are no generators yet. Add buses with their loads, then generators, then any lines
          between the buses.
        </Banner>
      )}
      {hasUnits && !hasLoad && (
        <Banner
          tone="info"
          actions={
            <Button compact onClick={() => showSection("buses")}>
              Type the loads
            </Button>
          }
        >
          There is no load yet. Drop a CSV file or a workbook of loads on the page. It may hold wind
          and solar too.
        </Banner>
      )}
      {hasUnits && short.length > 0 && (
        <Banner tone="warning">
          Load and reserves exceed all available capacity {during(short, horizonOf(doc))}.
        </Banner>
      )}
    </>
  );
}
