import { useMemo, type ReactNode } from "react";
import { interfaceUses } from "../../../schedule/analysis/interfaces.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { select, useView } from "../../../state/screen/view.ts";
import { chartedInterfaces } from "../../../study/charts/interface-charts.ts";
import { INTERFACE_TABLE, interfaceCells } from "../../../study/wording/interface-table.ts";
import { DeviceCharts } from "../devices/DeviceCharts.tsx";
import { TableCard } from "../parts/TableCard.tsx";

/** Every interface against its limits, with charts of the chosen one, or else of the dearest. */
export function InterfaceFlows({ result }: { readonly result: ScenarioResult }): ReactNode {
  const uses = useMemo(() => interfaceUses(result), [result]);
  const chosen = useView(({ selection }) =>
    selection?.table === "interfaces" ? selection.names[0] : undefined,
  );
  if (uses.length === 0) return null;
  const charted = uses.find(({ name }) => name === chosen) ?? uses[chartedInterfaces(uses)[0]];
  return (
    <>
      <TableCard {...INTERFACE_TABLE}>
        {uses.map((use) => {
          const [full, ...numbers] = interfaceCells(use, result.system);
          return (
            <tr key={use.name}>
              <th scope="row">
                <button
                  type="button"
                  className="link"
                  onClick={() => select({ table: "interfaces", names: [use.name] })}
                >
                  {use.name}
                </button>
              </th>
              <td className="wraps">{full}</td>
              {numbers.map((number, column) => (
                <td key={column} className="number">
                  {number}
                </td>
              ))}
            </tr>
          );
        })}
      </TableCard>
      <DeviceCharts result={result} table="interfaces" name={charted.name} height={190} />
    </>
  );
}
