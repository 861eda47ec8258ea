import "./group-by.css";
import { useMemo, type ReactNode } from "react";
import { chooseLabel, useGroupLabel } from "../../state/screen/grouping.ts";
import { labelsOf } from "../../system/groups.ts";
import type { System } from "../../system/system.ts";
import { Select, type Option } from "./Select.tsx";

export const BY_KIND = [{ value: "kind", label: "Kind" }] as const;
export const UNGROUPED = [{ value: "none", label: "None" }] as const;

interface GroupBySelectProps<Plain extends string> {
  readonly labels: readonly string[];
  /** The label in use, if any. */
  readonly label: string | undefined;
  /** The view's own ways to show its rows without a label, and the one in use. */
  readonly plain: readonly Option<Plain>[];
  readonly plainValue?: Plain;
  readonly onPlain?: (value: Plain) => void;
  /** Called when any label is chosen. */
  readonly onLabel?: () => void;
}

/** Sets the label of every view. It is left out where there is nothing to choose. */
export function GroupBySelect<Plain extends string>({
  labels,
  label,
  plain,
  plainValue = plain[0].value,
  onPlain,
  onLabel,
}: GroupBySelectProps<Plain>): ReactNode {
  if (labels.length + plain.length < 2) return null;
  const options = [...labels.map((key) => ({ value: `label:${key}`, label: key })), ...plain];
  const choose = (value: string): void => {
    const own = plain.find((option) => option.value === value);
    if (!own) {
      onLabel?.();
      return chooseLabel(value.slice("label:".length));
    }
    // Ungrouping a list of rows leaves the charts their usual colours.
    chooseLabel(own.value === UNGROUPED[0].value ? undefined : null);
    return onPlain?.(own.value);
  };
  return (
    <label className="group-by">
      <span className="muted">Group by</span>
      <Select
        aria-label="Group by"
        value={label === undefined ? plainValue : `label:${label}`}
        options={options}
        onChange={choose}
      />
    </label>
  );
}

/** For a view that shows `groupBy(system, useGroupLabel(system))`. */
export function GroupBy({ system }: { readonly system: System }): ReactNode {
  const labels = useMemo(() => labelsOf(system), [system]);
  return <GroupBySelect labels={labels} label={useGroupLabel(system)} plain={BY_KIND} />;
}
