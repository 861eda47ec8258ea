import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import { replaceSections, type Change } from "../../instance/change.ts";
import { diffInstances, revertDifference, type Difference } from "../../instance/diff.ts";
import { renameRows } from "../../instance/edits/references.ts";
import { EMPTY, type JsonObject } from "../../instance/json.ts";
import { isSingleRecord, placeOf } from "../../instance/tables.ts";
import { attempt } from "../../state/screen/notices.ts";
import {
  activeFile,
  edit,
  editStudy,
  useDoc,
  useWorkspace,
} from "../../state/workspace/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { ChangeList } from "../widgets/ChangeList.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { formatCount, formatNumber } from "../../study/wording/format.ts";
import { Select } from "../widgets/Select.tsx";
import { showPath } from "./show-path.ts";

const AS_OPENED = "";

function revert(doc: JsonObject, difference: Difference): void {
  const { kind, path, before } = difference;
  const label = `Revert ${path.join(" › ")}`;
  const table = placeOf(doc, path)?.table;
  const isRow = table !== undefined && path.length === 2 && !isSingleRecord(doc, table);
  if (kind !== "renamed" || !isRow) return edit(label, revertDifference(doc, difference));
  // Like any rename, this one takes its references along, in every scenario.
  editStudy(label, (file): Change[] =>
    renameRows(file.doc, table, new Map([[path[1], before as string]])),
  );
}

const useDifferences = (base: JsonObject, doc: JsonObject): Difference[] =>
  useMemo(() => diffInstances(base, doc), [base, doc]);

export function ChangeCount(): ReactNode {
  const file = useDeferredValue(useWorkspace(activeFile));
  const { length } = useDifferences(file?.original ?? EMPTY, file?.doc ?? EMPTY);
  return <span className="badge">{formatNumber(length)}</span>;
}

export function ChangesPanel(): ReactNode {
  const doc = useDoc();
  const file = useWorkspace(activeFile);
  const others = useWorkspace((state) => state.studies)
    .flatMap(({ files }) => files)
    .filter((other) => other !== file);
  const [chosen, setChosen] = useState(AS_OPENED);
  const other = others.find(({ id }) => id === chosen);
  const base = other?.doc ?? file?.original ?? EMPTY;
  const differences = useDifferences(base, doc);
  const options = [
    { value: AS_OPENED, label: "the file as opened" },
    ...others.map(({ id, name }) => ({ value: id, label: name })),
  ];
  return (
    <>
      <div className="toolbar changes-toolbar">
        <label className="row">
          Compare with
          <Select value={other?.id ?? AS_OPENED} options={options} onChange={setChosen} />
        </label>
        <span className="muted spacer">{formatCount(differences.length, "difference")}</span>
        {!other && differences.length > 0 && (
          <Button compact onClick={() => edit("Revert every change", replaceSections(doc, base))}>
            Restore everything
          </Button>
        )}
      </div>
      {differences.length === 0 ? (
        <EmptyState title={other ? "The two are the same" : "No changes"}>
          Each edit appears here, old beside new. Open another file to compare the two.
        </EmptyState>
      ) : (
        <ChangeList
          differences={differences}
          onShow={({ path }) => showPath(path)}
          onRevert={(difference) => attempt(() => revert(doc, difference))}
        />
      )}
    </>
  );
}
