import { useState, type ReactNode } from "react";
import { setCell } from "../../instance/edits/cells.ts";
import type { Field } from "../../instance/field.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { Json } from "../../instance/json.ts";
import { parseNumber } from "../../instance/number-text.ts";
import { cellValue, sectionOf } from "../../instance/tables.ts";
import {
  duplicateAsScenario,
  joinStudy,
  scenarioName,
  separateScenario,
} from "../../state/scenarios.ts";
import { editStudy, useActiveStudy, useWorkspace, type OpenFile } from "../../state/workspace.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { formatPercent } from "../widgets/format.ts";
import { Menu, MenuItem } from "../widgets/Menu.tsx";

function weightOf({ doc }: OpenFile): number {
  const weight = cellValue(sectionOf(doc, "parameters"), PARAMETERS.scenarioWeight) ?? 1;
  return typeof weight === "number" ? weight : NaN;
}

function setParameter(file: OpenFile, field: Field, value: Json): void {
  editStudy(`Set the ${field.key.toLowerCase()} of ${scenarioName(file.doc)}`, ({ id, doc }) =>
    id === file.id ? [setCell(doc, "parameters", "", field, value)] : [],
  );
}

interface DraftInputProps {
  readonly label: string;
  readonly value: string;
  readonly className?: string;
  readonly onCommit: (text: string) => void;
}

function DraftInput({ label, value, className = "", onCommit }: DraftInputProps): ReactNode {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    if (draft !== undefined) onCommit(draft);
    setDraft(undefined);
  };
  return (
    <input
      className={`input ${className}`}
      aria-label={label}
      value={draft ?? value}
      onChange={({ target }) => setDraft(target.value)}
      onBlur={commit}
      onKeyDown={({ key }) => key === "Enter" && commit()}
    />
  );
}

export function ScenariosDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const study = useActiveStudy();
  const others = useWorkspace((state) => state.studies).filter((other) => other !== study);
  const [refusal, setRefusal] = useState<string>();
  const files = study?.files ?? [];
  const total = files.reduce((sum, file) => sum + weightOf(file), 0);

  const setName = (file: OpenFile, name: string): void => {
    const free =
      name !== "" && !files.some((other) => other !== file && scenarioName(other.doc) === name);
    setRefusal(free ? undefined : "Each scenario needs a name of its own.");
    if (free) setParameter(file, PARAMETERS.scenarioName, name);
  };
  const setWeight = (file: OpenFile, text: string): void => {
    const parsed = parseNumber(text);
    if (parsed.kind === "invalid") return setRefusal(`${parsed.reason}.`);
    if (parsed.kind === "ambiguous")
      return setRefusal(`Type ${parsed.point} or ${parsed.comma}: "${text}" could be either.`);
    setRefusal(parsed.value > 0 ? undefined : "A weight must be above 0.");
    if (parsed.value > 0) setParameter(file, PARAMETERS.scenarioWeight, parsed.value);
  };

  const footer = (
    <>
      <Button icon="copy" onClick={duplicateAsScenario}>
        Duplicate as a scenario
      </Button>
      <Menu
        trigger={
          <Button icon="add" disabled={others.length === 0}>
            Join an open file
          </Button>
        }
      >
        {others.map((other) => (
          <MenuItem key={other.id} onClick={() => joinStudy(other)}>
            {other.files[0].name}
          </MenuItem>
        ))}
      </Menu>
      <span className="spacer" />
      <Button variant="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return (
    <Dialog wide title="Scenarios and weights" onClose={onClose} footer={footer}>
      <p className="muted">
        Scenarios share one on/off schedule of the thermal units, and the cost is their weighted
        mean. They need the same horizon, thermal units and initial conditions.
      </p>
      <table className="plain-table scenario-table">
        <thead>
          <tr>
            <th>File</th>
            <th>Name</th>
            <th className="number">Weight</th>
            <th className="number">Probability</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {files.map((file, i) => (
            <tr key={file.id}>
              <td>{file.name}</td>
              <td>
                <DraftInput
                  label={`Name of scenario ${i + 1}`}
                  value={scenarioName(file.doc)}
                  onCommit={(text) => setName(file, text.trim())}
                />
              </td>
              <td className="number">
                <DraftInput
                  className="number"
                  label={`Weight of scenario ${i + 1}`}
                  value={String(weightOf(file))}
                  onCommit={(text) => setWeight(file, text)}
                />
              </td>
              <td className="number">{formatPercent(weightOf(file) / total, 1)}</td>
              <td className="number">
                {files.length > 1 && (
                  <Button
                    compact
                    title="It stays open as an instance of its own"
                    aria-label={`Take out scenario ${i + 1}`}
                    onClick={() => separateScenario(file.id)}
                  >
                    Take out
                  </Button>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      {refusal && (
        <div role="alert">
          <Banner tone="error">{refusal}</Banner>
        </div>
      )}
    </Dialog>
  );
}
