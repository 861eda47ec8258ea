import { useMemo, useState, type ReactNode } from "react";
import { PROVIDER_TABLE, reserveProviders } from "../../../schedule/analysis/reserve-providers.ts";
import type { ScenarioResult } from "../../../schedule/analysis/scenario-result.ts";
import { select } from "../../../state/screen/view.ts";
import { providerNumbers } from "../../../study/charts/reserve-charts.ts";
import { Pager } from "../../charts/DataTableView.tsx";
import { TableCard } from "../parts/TableCard.tsx";

const PAGE_SIZE = 15;

export function ReserveProviders({ result }: { readonly result: ScenarioResult }): ReactNode {
  const providers = useMemo(() => reserveProviders(result), [result]);
  const [wanted, setFirst] = useState(0);
  const first = wanted < providers.length ? wanted : 0;
  if (providers.length === 0) return null;
  const link = (table: "reserves" | "thermal", name: string): ReactNode => (
    <button type="button" className="link" onClick={() => select({ table, names: [name] })}>
      {name}
    </button>
  );
  return (
    <TableCard
      {...PROVIDER_TABLE}
      controls={
        <Pager
          noun="providers"
          count={providers.length}
          size={PAGE_SIZE}
          first={first}
          onChange={setFirst}
        />
      }
    >
      {providers.slice(first, first + PAGE_SIZE).map((provider, i) => (
        <tr key={i}>
          <th scope="row">{link("reserves", provider.product)}</th>
          <td>{provider.type}</td>
          <td>{link("thermal", provider.unit)}</td>
          {providerNumbers(provider).map((text, column) => (
            <td key={column} className="number">
              {text}
            </td>
          ))}
        </tr>
      ))}
    </TableCard>
  );
}
