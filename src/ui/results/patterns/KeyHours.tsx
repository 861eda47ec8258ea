import { useMemo, useState, type ReactNode } from "react";
import type { Window } from "../../../instance/time.ts";
import { KEY_HOUR_KINDS, keyHours, type KeyHour } from "../../../schedule/analysis/key-hours.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { select } from "../../../state/screen/view.ts";
import {
  keyHourCells,
  keyHourTable,
  MOST_OF_A_KIND,
} from "../../../study/wording/key-hour-wording.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { Button } from "../../widgets/Button.tsx";
import { TableCard } from "../parts/TableCard.tsx";
import { showTime } from "./show-time.ts";

const PAGE_ROWS = 50;

export function KeyHours({
  result,
  window,
}: {
  readonly result: ScenarioResult;
  readonly window: Window;
}): ReactNode {
  const { system } = result;
  const all = useMemo(() => keyHours(result, window), [result, window]);
  const [showsAll, setShowsAll] = useState(false);
  const [wantedFirst, setFirst] = useState(0);
  const worst = all.filter(({ rank }) => rank < MOST_OF_A_KIND);
  const listed = showsAll ? all : worst;
  const first = wantedFirst < listed.length ? wantedFirst : 0;
  const open = (hour: KeyHour): void => {
    const { view } = KEY_HOUR_KINDS[hour.kind];
    if (hour.place && view !== "dispatch")
      select({ table: hour.place.table, names: [hour.place.name] });
    showTime(hour, system, view, hour.step);
  };
  const controls = all.length > worst.length && (
    <>
      <Pager noun="rows" count={listed.length} size={PAGE_ROWS} first={first} onChange={setFirst} />
      <Button compact variant="quiet" onClick={() => setShowsAll(!showsAll)}>
        {showsAll ? "Show the worst" : `Show all ${all.length}`}
      </Button>
    </>
  );
  const table = keyHourTable(listed);
  return (
    <TableCard {...table} controls={controls}>
      {listed.slice(first, first + PAGE_ROWS).map((hour) => {
        const [what, when, ...rest] = keyHourCells(hour, system, table.header);
        return (
          <tr key={`${hour.kind} ${hour.rank}`}>
            <td>{what}</td>
            <td>
              <button type="button" className="link" onClick={() => open(hour)}>
                {when}
              </button>
            </td>
            {rest.length > 1 && <td>{rest[0]}</td>}
            <td className="number">{rest.at(-1)}</td>
          </tr>
        );
      })}
    </TableCard>
  );
}
