import type { ReactNode } from "react";
import { setCell } from "../../instance/edits/cells.ts";
import type { Field } from "../../instance/field.ts";
import { PARAMETERS } from "../../instance/fields.ts";
import type { Json } from "../../instance/json.ts";
import { isRefusal, readFieldNumber, type Refusal } from "../../instance/text/read-number.ts";
import { scenarioNames } from "../../instance/scenario-names.ts";
import { cellValue, sectionOf } from "../../instance/tables.ts";
import {
  duplicateAsScenario,
  joinStudy,
  separateScenario,
} from "../../state/workspace/scenarios.ts";
import {
  editStudy,
  useActiveStudy,
  useWorkspace,
  type OpenFile,
} from "../../state/workspace/workspace.ts";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { formatPercent } from "../../study/wording/format.ts";
import { Menu, MenuItem } from "../widgets/Menu.tsx";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";

function weightOf({ doc }: OpenFile): number {
  const weight = cellValue(sectionOf(doc, "parameters"), PARAMETERS.scenarioWeight) ?? 1;
  return typeof weight === "number" ? weight : NaN;
}

function setParameter(file: OpenFile, field: Field, value: Json): void {
  editStudy(`Set the ${field.key.toLowerCase()} of ${file.name}`, ({ id, doc }) =>
    id === file.id ? [setCell(doc, "parameters", "", field, value)] : [],
  );
}

/** Returns why the text cannot be taken, if it cannot. */
function setWeight(file: OpenFile, text: string): Refusal | string | undefined {
  const parsed = readFieldNumber(text, PARAMETERS.scenarioWeight, TYPED_DECIMAL);
  if (isRefusal(parsed)) return parsed;
  if (parsed.value <= 0) return "a weight must be above 0";
  setParameter(file, PARAMETERS.scenarioWeight, parsed.value);
  return undefined;
}

export function ScenariosDialog({ onClose }: { readonly onClose: () => void }): ReactNode {
  const study = useActiveStudy();
  const others = useWorkspace((state) => state.studies).filter((other) => other !== study);
  const files = study?.files ?? [];
  const names = scenarioNames(files);
  const total = files.reduce((sum, file) => sum + weightOf(file), 0);

  const setName = (file: OpenFile, name: string): string | undefined => {
    const taken = files.some((other, s) => other !== file && names[s] === name);
    if (name === "" || taken) return "each scenario needs a name of its own";
    setParameter(file, PARAMETERS.scenarioName, name);
    return undefined;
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
                  aria-label={`Name of scenario ${i + 1}`}
                  text={names[files.indexOf(file)]}
                  onCommit={(text) => setName(file, text.trim())}
                />
              </td>
              <td className="number">
                <DraftInput
                  className="input number"
                  aria-label={`Weight of scenario ${i + 1}`}
                  text={String(weightOf(file))}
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
    </Dialog>
  );
}
