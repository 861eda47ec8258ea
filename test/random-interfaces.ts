import type { Raw } from "./random-instance.ts";

/** Up to two interfaces, listed either way, whose limits may be on one side only or keep the flow from 0. */
export function randomInterfaces(
  lines: readonly string[],
  steps: number,
  int: (low: number, high: number) => number,
): Raw {
  const series = (low: number, high: number) =>
    int(0, 1) ? int(low, high) : Array.from({ length: steps }, () => int(low, high));
  const some = () => lines.filter(() => int(0, 1));
  const one = (): Raw => ({
    ...(int(0, 3)
      ? { Branches: Object.fromEntries(some().map((line) => [line, [1, -1, 0.5, 2][int(0, 3)]])) }
      : { "Outbound lines": some(), "Inbound lines": some().slice(0, 1) }),
    "Net flow upper limit (MW)": int(0, 3) ? series(4, 40) : undefined,
    "Net flow lower limit (MW)": int(0, 3) ? series(-40, 4) : undefined,
    "Flow limit penalty ($/MW)": int(0, 7) ? series(20, 900) : -1,
  });
  // The first is named like a line, since names need only differ within a table.
  const names = ["l1", "tie"].slice(0, lines.length > 0 ? Math.max(0, int(-1, 2)) : 0);
  return Object.fromEntries(names.map((name) => [name, one()]));
}
