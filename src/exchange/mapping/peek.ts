import { parseNumber } from "../../instance/number-text.ts";
import type { Cell } from "../grid.ts";

/** A cell's number, if it holds one, for a guess. "9,500" and "1.250" are read with a decimal point. */
export function peek(cell: Cell | undefined): number | undefined {
  const parsed = parseNumber(String(cell ?? ""));
  if (parsed.kind === "ambiguous") return parsed.point;
  return parsed.kind === "number" ? parsed.value : undefined;
}
