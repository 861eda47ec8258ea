import "./overview.css";
import { useDeferredValue, useMemo, type ReactNode } from "react";
import { isNextFormat, versionOf } from "../../instance/versions/version.ts";
import { DEVICE_TABLES } from "../../instance/fields.ts";
import { resolve } from "../../system/resolve.ts";
import { rowsOf } from "../../instance/tables.ts";
import { clockTime, describePeriod, horizonOf } from "../../instance/time.ts";
import { showSection } from "../../state/screen/view.ts";
import { useDoc } from "../../state/workspace/workspace.ts";
import { formatCount, formatNumber, formatPercent } from "../../study/wording/format.ts";
import { usesTable } from "../shell/sections.ts";
import { Button } from "../widgets/Button.tsx";
import { lazyView } from "../widgets/lazy-view.tsx";
import { Slot } from "../widgets/Slot.tsx";
import { Advice } from "./Advice.tsx";
import { adequacyOf, marginsOf } from "../../study/adequacy.ts";
import { FigureLabel } from "../help/HelpLink.tsx";

const OverviewCharts = lazyView(async () => (await import("./OverviewCharts.tsx")).OverviewCharts);

interface FigureProps {
  readonly label: string;
  readonly value: string;
  readonly detail: string;
}

function Figure({ label, value, detail }: FigureProps): ReactNode {
  return (
    <div>
      <dt className="muted small">
        <FigureLabel label={label} />
      </dt>
      <dd className="overview-value">{value}</dd>
      <dd className="muted small">{detail}</dd>
    </div>
  );
}

const megawatts = (value: number): string =>
  `${formatNumber(value, Math.abs(value) < 100 ? 1 : 0)} MW`;
const largestAt = (values: Float64Array): number =>
  values.reduce((best, value, t) => (value > values[best] ? t : best), 0);

export function Overview(): ReactNode {
  // Resolving a large file takes as long as a large edit, so it follows in a render of its own.
  const doc = useDeferredValue(useDoc());
  const horizon = horizonOf(doc);
  const system = resolve(doc);
  const adequacy = useMemo(() => adequacyOf(system), [system]);
  // The charts follow in a render of their own, which input may interrupt.
  const charted = useDeferredValue(
    useMemo(() => ({ system, adequacy }), [system, adequacy]),
    null,
  );
  const { load, thermal, profiled, storage } = adequacy;
  const margins = marginsOf(adequacy);
  const peak = largestAt(load);
  const tightest = largestAt(margins.map((margin) => -margin));
  const energy = (load.reduce((sum, mw) => sum + mw, 0) * system.stepMinutes) / 60;
  const hours = (system.steps * system.stepMinutes) / 60;
  const stated = versionOf(doc);
  const version = isNextFormat(doc) ? "0.5" : stated;
  return (
    <div className="overview" data-testid="overview">
      <Advice
        margins={margins}
        hasLoad={load.some(Boolean) || system.loads.length + system.virtuals.length > 0}
      />
      <dl className="overview-figures card">
        <Figure
          label={horizon?.start ? describePeriod(horizon) : "Horizon"}
          value={horizon ? `${formatNumber(hours)} h` : "Not valid"}
          detail={
            horizon
              ? `${formatCount(horizon.steps, "step")} of ${horizon.stepMinutes} min`
              : "See the parameters"
          }
        />
        <Figure
          label="Peak load"
          value={megawatts(load[peak])}
          detail={`at ${clockTime(peak, system)}`}
        />
        <Figure
          label="Energy"
          value={`${formatNumber(energy, 0)} MWh`}
          detail={`${megawatts(energy / hours)} on average`}
        />
        <Figure
          label="Capacity at peak"
          value={megawatts(thermal[peak] + profiled[peak] + storage[peak])}
          detail={`${megawatts(thermal[peak])} thermal`}
        />
        <Figure
          label="Least margin"
          value={load[tightest] > 0 ? formatPercent(margins[tightest] / load[tightest], 1) : "–"}
          detail={`${megawatts(margins[tightest])} beyond reserves`}
        />
        <Figure
          label="Format"
          value={version ?? "–"}
          detail={
            version !== stated ? "By its keys" : version ? "UnitCommitment.jl" : "No version stated"
          }
        />
      </dl>
      <div className="overview-counts">
        {DEVICE_TABLES.filter(({ id }) => usesTable(doc, id)).map(({ id, noun }) => (
          <Button key={id} variant="quiet" icon={id} onClick={() => showSection(id)}>
            {formatCount(rowsOf(doc, id).size, noun)}
          </Button>
        ))}
      </div>
      {horizon && charted && (
        <Slot name="The charts" resetKey={doc}>
          <OverviewCharts {...charted} />
        </Slot>
      )}
    </div>
  );
}
