import { useMemo, type ReactNode } from "react";
import { recordOf, setCell } from "../../instance/edits/cells.ts";
import { RESERVE } from "../../instance/fields.ts";
import { asList } from "../../instance/json.ts";
import {
  parentsOf,
  possibleParents,
  reserveTree,
  reserveTypeOf,
} from "../../instance/reserve-tree.ts";
import { cellValue } from "../../instance/tables.ts";
import { goTo, useView } from "../../state/screen/view.ts";
import { edit, useDoc } from "../../state/workspace/workspace.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { Select } from "../widgets/Select.tsx";
import "./reserve-tree.css";

/** Each row has a list of the other products, so the tree's size grows with the square of this. */
const MOST_ROWS = 100;
const NO_PARENT = -1;

function amountText(amounts: readonly number[]): string {
  if (amounts.length === 0) return "";
  const ends = [Math.min, Math.max].map((pick) => amounts.reduce((a, b) => pick(a, b)));
  return `${[...new Set(ends)].map((mw) => formatNumber(mw)).join("–")} MW`;
}

/** The cascading reserves, each under the product that it counts towards. Nothing if none cascades. */
export function ReserveTree(): ReactNode {
  const doc = useDoc();
  const selection = useView((view) => view.selection);
  const parents = useMemo(() => parentsOf(doc), [doc]);
  if (parents.size === 0) return null;
  const tree = reserveTree(doc);
  const rows = tree.slice(0, MOST_ROWS).map(({ name, depth }, index) => {
    const parent = parents.get(name);
    // The present parent is listed even where it is an error, so that the list tells the truth.
    const choices = [...new Set([...possibleParents(doc, tree, index), parent ?? []].flat())];
    const amounts = asList(cellValue(recordOf(doc, "reserves", name), RESERVE.amount));
    const move = (choice: number): void =>
      edit(`Change the parent of ${name}`, [
        setCell(doc, "reserves", name, RESERVE.parent, choice < 0 ? undefined : choices[choice]),
      ]);
    const selected = selection?.table === "reserves" && selection.names.includes(name);
    return (
      <li key={name} aria-level={depth + 1} aria-current={selected || undefined}>
        <span className="reserve-node" style={{ paddingLeft: 20 * Math.max(0, depth - 1) }}>
          {depth > 0 && <span className="reserve-branch" />}
          <button type="button" className="link" onClick={() => goTo({ table: "reserves", name })}>
            {name}
          </button>
        </span>
        <span className="muted">{reserveTypeOf(doc, name)}</span>
        <span className="number">{amountText(amounts.filter((mw) => typeof mw === "number"))}</span>
        <Select
          aria-label={`Parent of ${name}`}
          value={parent === undefined ? NO_PARENT : choices.indexOf(parent)}
          options={[
            { value: NO_PARENT, label: "No parent" },
            ...choices.map((other, value) => ({ value, label: `Counts towards ${other}` })),
          ]}
          onChange={move}
        />
      </li>
    );
  });
  return (
    <section className="reserve-tree" aria-label="Cascading reserves">
      <p>
        <strong>Cascading reserves</strong>{" "}
        <span className="muted">An offer also counts towards every product above its own.</span>
      </p>
      <ul>{rows}</ul>
      {tree.length > MOST_ROWS && (
        <p className="muted">The other {formatNumber(tree.length - MOST_ROWS)} are in the table.</p>
      )}
    </section>
  );
}
