import { useMemo, useState, type ReactNode } from "react";
import { rankLimits, type RankedLimit } from "../../../schedule/analysis/lines.ts";
import { goTo, select, setStep } from "../../../state/screen/view.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import type { Shown } from "../shown.ts";
import { TableCard } from "../parts/TableCard.tsx";
import { NO_LIMIT_BINDS, LIMIT_TABLE, limitCells } from "../../../study/wording/tables.ts";

const PAGE_SIZE = 50;

function show({ table, name, worst }: RankedLimit): void {
  select({ table, names: [name] });
  setStep(worst.step);
}

/** The limits that set prices apart, most valuable first. */
export function BindingLimits({ result, scenario }: Shown): ReactNode {
  const { system, prices } = result;
  const limits = useMemo(() => rankLimits(result), [result]);
  const [wanted, setFirst] = useState(0);
  const first = wanted < limits.length ? wanted : 0;
  if (!prices || system.lines.length === 0) return null;
  if (scenario === "expected")
    return <p className="muted">Choose a scenario to see its binding limits.</p>;
  if (limits.length === 0) return <p className="muted">{NO_LIMIT_BINDS}</p>;
  return (
    <TableCard
      {...LIMIT_TABLE}
      controls={
        <Pager
          noun="limits"
          count={limits.length}
          size={PAGE_SIZE}
          first={first}
          onChange={setFirst}
        />
      }
    >
      {limits.slice(first, first + PAGE_SIZE).map((limit, i) => {
        const { label, contingency } = limit;
        const [bindsIn, dearestAt, ...numbers] = limitCells(limit, system);
        return (
          <tr key={i}>
            <th scope="row">
              <button type="button" className="link" onClick={() => show(limit)}>
                {label}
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
            <td className="wraps">{bindsIn}</td>
            <td>{dearestAt}</td>
            {numbers.map((number, column) => (
              <td key={column} className="number">
                {number}
              </td>
            ))}
          </tr>
        );
      })}
    </TableCard>
  );
}
