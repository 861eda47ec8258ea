import { useDeferredValue, useMemo, useState, type ReactNode } from "react";
import type { Difference } from "../../instance/diff.ts";
import type { JsonObject } from "../../instance/json.ts";
import { attempt } from "../../state/screen/notices.ts";
import {
  differencesOf,
  ownDifferences,
  restoreEverything,
  revert,
} from "../../state/workspace/reverts.ts";
import { useActiveStudy, useWorkspace, type Study } from "../../state/workspace/workspace.ts";
import { Button } from "../widgets/Button.tsx";
import { ChangeList } from "../widgets/ChangeList.tsx";
import { EmptyState } from "../widgets/EmptyState.tsx";
import { formatCount, formatNumber } from "../../study/wording/format.ts";
import { Select } from "../widgets/Select.tsx";
import { showPath } from "../shell/show-path.ts";

const AS_OPENED = "";

function useDifferences(
  study: Study | undefined,
  other?: JsonObject,
): Record<"all" | "own", Difference[]> {
  return useMemo(() => {
    const all = differencesOf(study, other);
    return { all, own: ownDifferences(all, study, other) };
  }, [study, other]);
}

export function ChangeCount(): ReactNode {
  const { length } = useDifferences(useDeferredValue(useActiveStudy())).own;
  return <span className="badge">{formatNumber(length)}</span>;
}

export function ChangesPanel(): ReactNode {
  const study = useActiveStudy();
  const others = useWorkspace((state) => state.studies)
    .flatMap(({ files }) => files)
    .filter(({ id }) => id !== study?.activeFileId);
  const [chosen, setChosen] = useState(AS_OPENED);
  const other = others.find(({ id }) => id === chosen);
  const { all, own } = useDifferences(study, other?.doc);
  const [withCosts, setWithCosts] = useState(false);
  const differences = withCosts ? all : own;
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
        <span className="muted">{formatCount(own.length, "difference")}</span>
        {all.length > own.length && (
          <label className="row">
            <input
              type="checkbox"
              checked={withCosts}
              onChange={({ target }) => setWithCosts(target.checked)}
            />
            List the {formatCount(all.length - own.length, "cost")} that the fuel data rewrote
          </label>
        )}
        <span className="spacer" />
        {!other && differences.length > 0 && (
          <Button compact onClick={() => attempt(restoreEverything)}>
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
          onRevert={(difference) => attempt(() => revert(difference, other?.doc))}
        />
      )}
    </>
  );
}
