import { useMemo, useState, type ReactNode } from "react";
import { clockTime } from "../../../instance/time.ts";
import { rankLimits, type RankedLimit } from "../../../schedule/analysis/lines.ts";
import { goTo, select, setStep } from "../../../state/screen/view.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { timeSpans } from "../../../study/charts/time-axis.ts";
import { formatFixed } from "../../../study/wording/format.ts";
import type { Shown } from "../shown.ts";
import { TableCard } from "../parts/TableCard.tsx";

function show({ line, worst }: RankedLimit): void {
  select({ table: "lines", names: [line] });
  setStep(worst.step);
}

/** The limits that set prices apart, most valuable first. */
export function BindingLimits({
  result,
  scenario,
  pageSize = 50,
}: Shown & { readonly pageSize?: number }): ReactNode {
  const { system, prices } = result;
  const limits = useMemo(() => rankLimits(result), [result]);
  const [wanted, setFirst] = useState(0);
  const first = wanted < limits.length ? wanted : 0;
  if (!prices || system.lines.length === 0) return null;
  if (scenario === "expected")
    return <p className="muted">Choose a scenario to see its binding limits.</p>;
  if (limits.length === 0)
    return <p className="muted">No line limit binds, so congestion adds nothing to any price.</p>;
  return (
    <TableCard
      title="Binding limits"
      header={["Line", "Contingency", "Binds in", "Dearest at"]}
      numbers={["Flow (MW)", "Limit (MW)", "Shadow price ($/MW)", "All steps ($/MW)"]}
      controls={
        <Pager
          noun="limits"
          count={limits.length}
          size={pageSize}
          first={first}
          onChange={setFirst}
        />
      }
    >
      {limits.slice(first, first + pageSize).map((limit, i) => {
        const { line, contingency, steps, worst, value } = limit;
        return (
          <tr key={i}>
            <th scope="row">
              <button type="button" className="link" onClick={() => show(limit)}>
                {line}
              </button>
            </th>
            <td>
              {contingency === undefined ? (
                <span className="muted">none</span>
              ) : (
                <button
                  type="button"
                  className="link"
                  onClick={() => goTo({ table: "contingencies", name: contingency })}
                >
                  {contingency}
                </button>
              )}
            </td>
            <td className="wraps">{timeSpans(steps, system)}</td>
            <td>{clockTime(worst.step, system)}</td>
            {[worst.flow, worst.limit, worst.shadowPrice, value].map((number, column) => (
              <td key={column} className="number">
                {formatFixed(number)}
              </td>
            ))}
          </tr>
        );
      })}
    </TableCard>
  );
}
