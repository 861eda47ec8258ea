import "./start.css";
import type { ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import { Button } from "../widgets/Button.tsx";
import { Icon } from "../widgets/Icon.tsx";
import { Menu } from "../widgets/Menu.tsx";
import { TemplateItems } from "../exchange/TemplateItems.tsx";
import { AppButtons } from "./AppButtons.tsx";
import { pickFiles, pickFolder } from "./opening.ts";
import { RecentFiles } from "./RecentFiles.tsx";
import { EXAMPLES, openExample, startNewInstance } from "./start-commands.ts";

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
          <div>
            <h1>Unit commitment, in your browser</h1>
            <p className="muted">
              Edit an instance as in a spreadsheet, solve it and see why each unit runs. Nothing
              leaves this computer.
            </p>
          </div>
          <div className="drop-zone">
            <Icon name="upload" size={28} className="muted" />
            <h2>Drop files anywhere on this page</h2>
            <p className="muted">
              UnitCommitment.jl instances (.json, .json.gz), workbooks (.xlsx), MATPOWER and
              pglib-uc cases, RTS-GMLC folders.
              <br />
              Drop several scenarios together, or an instance with its solution. A fleet list or a
              load file (.csv) starts a new one.
            </p>
            <div className="row">
              <Button variant="primary" icon="open" onClick={pickFiles}>
                Open files
              </Button>
              <Button onClick={() => attempt(pickFolder)}>Open a folder</Button>
              <Button icon="add" onClick={startNewInstance}>
                New instance
              </Button>
              <Menu trigger={<Button icon="download">Templates</Button>}>
                <TemplateItems />
              </Menu>
            </div>
          </div>
          <section className="stack" aria-label="Examples">
            <h2>Examples</h2>
            <div className="examples">
              {EXAMPLES.map(({ file, title, facts, lesson }) => (
                <button
                  key={file}
                  type="button"
                  className="card example"
                  onClick={() => attempt(() => openExample(file))}
                >
                  <strong>{title}</strong>
                  <span className="muted small">{facts}</span>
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
