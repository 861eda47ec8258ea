import { useMemo, useState, type ReactNode } from "react";
import { investmentResults } from "../../../schedule/analysis/investments.ts";
import { goTo } from "../../../state/screen/view.ts";
import { resultsOf } from "../../../study/solved-case.ts";
import {
  INVESTMENT_REMARK,
  INVESTMENT_TABLE,
  investmentCells,
} from "../../../study/wording/investment-wording.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { TableCard } from "../parts/TableCard.tsx";
import type { Shown } from "../shown.ts";

const PAGE_SIZE = 10;

/** What was built, what it cost and what it earned. A case without candidates shows nothing. */
export function Investments({ run, scenario, result }: Shown): ReactNode {
  const all = useMemo(
    () => investmentResults(scenario === "expected" ? resultsOf(run).scenarios : [result]),
    [run, scenario, result],
  );
  const [wanted, setFirst] = useState(0);
  const first = wanted < all.length ? wanted : 0;
  if (all.length === 0) return null;
  const pager = (
    <Pager
      noun="candidates"
      count={all.length}
      size={PAGE_SIZE}
      first={first}
      onChange={setFirst}
    />
  );
  return (
    <>
      <TableCard {...INVESTMENT_TABLE} controls={pager}>
        {all.slice(first, first + PAGE_SIZE).map((each) => {
          const { table, built } = each;
          const [name, kind, decision, ...amounts] = investmentCells(each);
          return (
            <tr key={`${table} ${name}`} className={built > 0 ? undefined : "muted"}>
              <th scope="row">
                <button type="button" className="link" onClick={() => goTo({ table, name })}>
                  {name}
                </button>
              </th>
              <td>{kind}</td>
              <td>{built > 0 ? <strong>{decision}</strong> : decision}</td>
              {amounts.map((amount, column) => (
                <td key={column} className="number">
                  {amount}
                </td>
              ))}
            </tr>
          );
        })}
      </TableCard>
      {result.prices && all[0].built > 0 && <p className="muted small">{INVESTMENT_REMARK}</p>}
    </>
  );
}
