import { useCallback, useState, type ReactNode } from "react";
import { cellText } from "../../instance/edits/cell-text.ts";
import { recordOf } from "../../instance/edits/cells.ts";
import { INTERFACE, LINE } from "../../instance/fields.ts";
import { weightsOf } from "../../instance/interface-lines.ts";
import type { JsonObject } from "../../instance/json.ts";
import { isRefusal, readFieldNumber, type Refusal } from "../../instance/text/read-number.ts";
import { cellValue, rowsOf } from "../../instance/tables.ts";
import { goTo } from "../../state/screen/view.ts";
import { addLine, weighLine } from "../../state/workspace/interface-edits.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { Pager } from "../charts/DataTableView.tsx";
import { startPicking } from "../network/picking.ts";
import { DraftInput } from "../sheet/typing/DraftInput.tsx";
import { Button, IconButton } from "../widgets/Button.tsx";
import { Finder } from "../widgets/Finder.tsx";
import { TYPED_DECIMAL } from "../widgets/NumberBox.tsx";
import "./interface-lines.css";

const PAGE_SIZE = 30;

/** The way in which a flow on the line counts as positive. */
function direction(doc: JsonObject, line: string, weight: number): string {
  const record = rowsOf(doc, "lines").get(line);
  if (!record) return "no such line";
  const ends = [LINE.source, LINE.target].map((end) => cellText(cellValue(record, end)));
  return (weight < 0 ? ends.toReversed() : ends).join(" → ");
}

/** An interface's lines with their weights, from whichever keys its record lists them under. */
export function InterfaceLines({
  name,
  children,
}: {
  readonly name: string;
  readonly children: ReactNode;
}): ReactNode {
  const doc = useDoc();
  const weights = [...weightsOf(recordOf(doc, "interfaces", name))];
  const [wanted, setFirst] = useState(0);
  const first = wanted < weights.length ? wanted : 0;
  const others = useCallback(() => {
    const members = weightsOf(recordOf(doc, "interfaces", name));
    return [...rowsOf(doc, "lines").keys()]
      .filter((line) => !members.has(line))
      .map((line) => ({ name: line, hint: direction(doc, line, 1) }));
  }, [doc, name]);
  const enter = (line: string, text: string): Refusal | undefined => {
    const parsed = readFieldNumber(text, INTERFACE.lines, TYPED_DECIMAL);
    if (isRefusal(parsed)) return parsed;
    weighLine(name, line, parsed.value);
    return undefined;
  };
  return (
    <section className="form-section" aria-label="Lines" data-field={INTERFACE.lines.key}>
      <h3>Lines</h3>
      {children}
      {weights.length > 0 && (
        <table className="pairs-table interface-lines">
          <thead>
            <tr>
              <th>Line</th>
              <th>Counts from → to</th>
              <th>Weight</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {weights.slice(first, first + PAGE_SIZE).map(([line, weight]) => (
              <tr key={line}>
                <td className="truncate">
                  <button
                    type="button"
                    className="link"
                    onClick={() => goTo({ table: "lines", name: line })}
                  >
                    {line}
                  </button>
                </td>
                <td className="truncate">
                  <button
                    type="button"
                    className="link"
                    title="Reverse"
                    aria-label={`Reverse ${line}, now ${direction(doc, line, weight)}`}
                    onClick={() => weighLine(name, line, 0 - weight)}
                  >
                    {direction(doc, line, weight)}
                  </button>
                </td>
                <td>
                  <DraftInput
                    className="input number"
                    aria-label={`Weight of ${line}`}
                    text={String(weight)}
                    onCommit={(text) => enter(line, text)}
                  />
                </td>
                <td>
                  <IconButton
                    compact
                    icon="close"
                    label={`Remove ${line}`}
                    onClick={() => weighLine(name, line, undefined)}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <Pager
        noun="lines"
        count={weights.length}
        size={PAGE_SIZE}
        first={first}
        onChange={setFirst}
      />
      <div className="row interface-add">
        <Finder
          label="Add a line"
          placeholder="Add a line, by name or bus"
          entries={others}
          byHint
          onChoose={(line) => addLine(name, line.name)}
        />
        <Button compact onClick={() => startPicking(name)}>
          Pick on the map
        </Button>
      </div>
      <p className="field-help">
        The interface's flow is the sum of these flows, each times its weight. Click a direction to
        reverse it.
      </p>
    </section>
  );
}
