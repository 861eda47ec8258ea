import { useState, type ReactNode } from "react";
import type { Run } from "../../../state/runs/runs.ts";
import { attempt } from "../../../state/screen/notices.ts";
import { readProvenance } from "../../../state/workers/results-client.ts";
import type { Fact } from "../../../study/provenance.ts";
import "./provenance.css";

/** A run's version, input hash, settings and start. They are worked out when it is unfolded. */
export function Provenance({ run }: { readonly run: Run }): ReactNode {
  const [facts, setFacts] = useState<readonly Fact[]>();
  const load = (): void => {
    if (!facts) attempt(async () => setFacts(await readProvenance(run)));
  };
  return (
    <details className="provenance small" onToggle={load}>
      <summary>How it was made</summary>
      <dl>
        {facts?.map(([label, text], i) => (
          <div key={i}>
            <dt className="muted">{label}</dt>
            <dd>{text}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}
