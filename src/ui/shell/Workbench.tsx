import { useEffect, type ReactNode } from "react";
import { useView, type Section } from "../../state/screen/view.ts";
import { useDoc, useWorkspace } from "../../state/workspace/workspace.ts";
import { InspectorPane } from "../inspector/InspectorPane.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { BottomPanel } from "../panel/BottomPanel.tsx";
import { Navigation } from "../navigation/Navigation.tsx";
import { watchForNextVersion } from "./next-version-offer.ts";
import { sectionTitle } from "./sections.ts";
import {
  Inspector,
  NetworkView,
  Overview,
  ParametersForm,
  ResultsView,
  SolveBar,
  TableView,
} from "./slots.ts";
import { StudyBar } from "./StudyBar.tsx";

function SectionView({ section }: { readonly section: Section }): ReactNode {
  if (section === "overview") return <Overview />;
  if (section === "parameters") return <ParametersForm />;
  if (section === "network") return <NetworkView />;
  if (section === "results") return <ResultsView />;
  return <TableView table={section} />;
}

export function Workbench(): ReactNode {
  const doc = useDoc();
  const studyId = useWorkspace((state) => state.activeId);
  const section = useView((view) => view.section);
  useEffect(watchForNextVersion, []);
  useEffect(() => {
    // So that the first click on a table shows it at once.
    const timer = setTimeout(() => void TableView.preload().then(Inspector.preload), 500);
    return () => clearTimeout(timer);
  }, []);
  return (
    <>
      <header className="top-bar">
        <img className="logo" src="icon.svg" alt="UC Studio" />
        <StudyBar />
        <div className="solve-slot">
          <Slot name="The solver's controls" resetKey={doc}>
            <SolveBar />
          </Slot>
        </div>
      </header>
      <div key={studyId} className="workbench">
        <Slot name="The navigation" resetKey={doc}>
          <Navigation />
        </Slot>
        <div className="work-area">
          <div className="work-row">
            <main className="section-slot">
              <h1 className="visually-hidden">{sectionTitle(section)}</h1>
              <Slot key={section} name="This view" resetKey={doc}>
                <SectionView section={section} />
              </Slot>
            </main>
            <InspectorPane />
          </div>
          <Slot name="The panel" resetKey={doc}>
            <BottomPanel />
          </Slot>
        </div>
      </div>
    </>
  );
}
