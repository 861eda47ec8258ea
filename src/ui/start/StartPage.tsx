import "./start.css";
import type { ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import { Button } from "../widgets/Button.tsx";
import { Icon } from "../widgets/Icon.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { TemplateItems } from "../exchange/TemplateItems.tsx";
import { AppButtons } from "../shell/AppButtons.tsx";
import { pickFiles, pickFolder } from "../shell/opening.ts";
import { RecentFiles } from "./RecentFiles.tsx";
import { startNewInstance } from "../shell/start-commands.ts";
import { EXAMPLES, openExample, solveExample } from "./examples.ts";
import { example } from "./picture.json";
import { StudyPicture } from "./StudyPicture.tsx";

function DropZone(): ReactNode {
  return (
    <div className="drop-zone">
      <h2 className="row">
        <Icon name="upload" size={18} className="muted" />
        Drop files anywhere on this page
      </h2>
      <p className="muted">
        UnitCommitment.jl instances (.json, .json.gz) with their scenarios and solutions, workbooks,
        MATPOWER and pglib-uc cases, RTS-GMLC folders, or your own fleet list and loads (.csv).
      </p>
      <div className="row">
        <Button variant="primary" icon="open" onClick={pickFiles}>
          Open files
        </Button>
        <Button onClick={() => attempt(pickFolder)}>Open a folder</Button>
        <Button onClick={startNewInstance}>New instance</Button>
        <Menu trigger={<Button>Templates</Button>}>
          <TemplateItems />
        </Menu>
      </div>
    </div>
  );
}

function SolvedStudy(): ReactNode {
  return (
    <a
      className="card solved-study"
      href={`?example=${example}`}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        attempt(() => solveExample(example));
      }}
    >
      <StudyPicture />
      <span className="row">
        <span className="muted spacer">Two days of wind, sun and storage</span>
        <strong className="row">
          See it solved <Icon name="arrow-right" />
        </strong>
      </span>
    </a>
  );
}

export function StartPage(): ReactNode {
  return (
    <>
      <header className="top-bar">
        <img className="logo" src="icon.svg" alt="" />
        <strong className="spacer">UC Studio</strong>
        <AppButtons />
      </header>
      <main className="start-page">
        <div className="start-column">
          <div className="start-hero">
            <div className="start-lead">
              <h1>Unit commitment, in your browser</h1>
              <p className="muted">
                Edit an instance as in a spreadsheet, solve it and see why each unit runs. Nothing
                leaves this computer.
              </p>
              <DropZone />
            </div>
            <SolvedStudy />
          </div>
          <section className="stack" aria-label="Examples">
            <h2>Examples</h2>
            <div className="examples">
              {EXAMPLES.map(({ id, title, facts, lesson }) => (
                <button
                  key={id}
                  type="button"
                  className="card example"
                  onClick={() => attempt(() => openExample(id))}
                >
                  <strong>{title}</strong>
                  <span className="muted example-facts">{facts}</span>
                  <span>{lesson}</span>
                </button>
              ))}
            </div>
          </section>
          <RecentFiles />
        </div>
      </main>
    </>
  );
}
