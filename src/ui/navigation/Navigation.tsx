import "./navigation.css";
import { useMemo, type ReactNode } from "react";
import type { Problem } from "../../instance/problem.ts";
import { placeOf, rowsOf } from "../../instance/tables.ts";
import { isTable, SECTIONS } from "../../state/screen/address.ts";
import { useProblems } from "../../state/workspace/problems.ts";
import { showSection, useView, type Section } from "../../state/screen/view.ts";
import { useActiveStudy, useDoc } from "../../state/workspace/workspace.ts";
import { formatCount, formatNumber } from "../../study/wording/format.ts";
import { Icon } from "../widgets/Icon.tsx";
import { AddSection } from "./AddSection.tsx";
import { AppButtons } from "../shell/AppButtons.tsx";
import { ScenarioPicker } from "./ScenarioPicker.tsx";
import { sectionTitle, usesTable } from "../shell/sections.ts";

interface SectionLinkProps {
  readonly section: Section;
  readonly rows: number | undefined;
  readonly problems: readonly Problem[];
}

function SectionLink({ section, rows, problems }: SectionLinkProps): ReactNode {
  const current = useView((view) => view.section === section);
  const tone = problems.some(({ severity }) => severity === "error") ? "error" : "warning";
  const description = [
    rows !== undefined && formatCount(rows, "row"),
    problems.length > 0 && formatCount(problems.length, "problem"),
  ];
  return (
    <a
      className={`nav-link nav-${section}`}
      href={`#/${section}`}
      aria-current={current ? "page" : undefined}
      aria-description={description.filter(Boolean).join(", ") || undefined}
      onClick={(event) => {
        event.preventDefault();
        showSection(section);
      }}
    >
      <Icon name={section} />
      <span className="truncate spacer">{sectionTitle(section)}</span>
      {problems.length > 0 && (
        <span className={`nav-mark ${tone}`} title={formatCount(problems.length, "problem")}>
          <Icon name={tone} size={14} />
        </span>
      )}
      {rows !== undefined && (
        <span className="nav-count" aria-hidden>
          {formatNumber(rows)}
        </span>
      )}
    </a>
  );
}

export function Navigation(): ReactNode {
  const doc = useDoc();
  const problems = useProblems();
  const bySection = useMemo(() => {
    const groups = new Map<Section | undefined, Problem[]>(
      SECTIONS.map((section) => [section, []]),
    );
    for (const problem of problems) groups.get(placeOf(doc, problem.path)?.table)?.push(problem);
    return groups;
  }, [doc, problems]);
  const current = useView((view) => view.section);
  const files = useActiveStudy()?.files ?? [];
  const tables = SECTIONS.filter(isTable);
  const unused = tables.filter(
    (table) => table !== current && !files.some((file) => usesTable(file.doc, table)),
  );
  const link = (section: Section): ReactNode => (
    <SectionLink
      key={section}
      section={section}
      rows={isTable(section) && section !== "parameters" ? rowsOf(doc, section).size : undefined}
      problems={bySection.get(section) ?? []}
    />
  );
  return (
    <nav className="navigation" aria-label="Sections">
      <ScenarioPicker />
      {SECTIONS.filter((section) => !isTable(section)).map(link)}
      <p className="nav-heading">Data</p>
      {tables.filter((table) => !unused.includes(table)).map(link)}
      <AddSection tables={unused} />
      <AppButtons />
    </nav>
  );
}
