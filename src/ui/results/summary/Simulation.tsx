import { useState, type ReactNode } from "react";
import type { Run } from "../../../state/runs/runs.ts";
import { useSolving } from "../../../state/runs/solving.ts";
import {
  describeReach,
  WINDOW_TABLE,
  windowCells,
} from "../../../study/wording/simulation-wording.ts";
import { resolve } from "../../../system/resolve.ts";
import { requestGoOn, requestStartOver } from "../../solve/request-solve.tsx";
import { Banner } from "../../widgets/Banner.tsx";
import { Button } from "../../widgets/Button.tsx";
import { TableCard } from "../parts/TableCard.tsx";

/** Says how far an unfinished simulation came, and offers to go on. */
export function Unfinished({ run }: { readonly run: Run }): ReactNode {
  const busy = useSolving(({ job }) => job !== undefined);
  const { checkpoint, files, variant } = run;
  if (!checkpoint?.windows.length) return null;
  const reach = describeReach(checkpoint.windows, resolve(files[0].doc));
  const actions = (
    <>
      <Button compact disabled={busy} onClick={() => requestGoOn(run)}>
        Go on
      </Button>
      {!variant && (
        <Button compact variant="quiet" disabled={busy} onClick={requestStartOver}>
          Start over
        </Button>
      )}
    </>
  );
  return (
    <Banner tone="warning" actions={actions}>
      The simulation is done up to {reach}, and every figure here covers only that part.
      {checkpoint.status === "infeasible" &&
        " The next window has no schedule. Mend the conflict, then go on."}
    </Banner>
  );
}

export function Windows({ run }: { readonly run: Run }): ReactNode {
  const [open, setOpen] = useState(false);
  const windows = run.result.simulation?.windows;
  if (!windows) return null;
  const horizon = resolve(run.files[0].doc);
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Each window's cost, bound and gap</summary>
      {open && (
        <TableCard {...WINDOW_TABLE}>
          {windows.map((window) => (
            <tr key={window.from}>
              {windowCells(window, horizon).map((text, c) => (
                <td key={c} className={c < WINDOW_TABLE.header.length ? undefined : "number"}>
                  {text}
                </td>
              ))}
            </tr>
          ))}
        </TableCard>
      )}
    </details>
  );
}
