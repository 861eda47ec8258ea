// The gap between two prices in words, as a sum whose printed terms add up to the printed gap.
import { flowgateAt } from "../../network/flowgates.ts";
import { sideOf } from "../../schedule/analysis/lines.ts";
import type { GapCause, PriceGap } from "../../schedule/analysis/price-gap.ts";
import type { System } from "../../system/system.ts";
import { formatCount, formatMoney, formatNumber } from "./format.ts";

const MOST_NAMED = 5;

export interface GapTerm {
  readonly label: string;
  /** "0.4 MW × $90.00", for a single limit. */
  readonly working?: string;
  /** $/MWh, in whole cents. */
  readonly part: number;
}

export interface GapStory {
  readonly sentence: string;
  /** Empty where the sentence gives the whole cause. */
  readonly terms: readonly GapTerm[];
}

function limitName(system: System, { limit }: GapCause): string {
  const { flowgate, contingency } = limit;
  const { name } = flowgateAt(system, flowgate);
  const side = sideOf(system, limit);
  if (side) return `interface ${name}${side === "lower" ? " in reverse" : ""}`;
  const outage =
    contingency === undefined ? "" : ` after ${system.contingencies[contingency].name}`;
  return name + outage;
}

/** Rounds the running total, not each part, so that no cent goes missing. */
function inCents(terms: readonly GapTerm[]): GapTerm[] {
  let [exact, shown] = [0, 0];
  return terms.map((term) => {
    exact += term.part;
    const cents = Math.round(exact * 100) - shown;
    shown += cents;
    return { ...term, part: cents / 100 };
  });
}

export function describePriceGap(system: System, gap: PriceGap): GapStory {
  const { causes, capped, joined } = gap;
  const [from, to] = [gap.cheap, gap.dear].map((bus) => system.buses[bus].name);
  const fact = `${to} pays ${formatNumber(gap.gap)} $/MWh more than ${from}.`;
  if (!joined)
    return { sentence: `${fact} No line joins them, so each island has its own price.`, terms: [] };
  const sent = `Each MW sent from ${from} to ${to}`;
  if (causes.length === 1 && capped === 0) {
    const [{ limit, share, part }] = causes;
    const load = formatNumber(share, 3);
    const product = `${load} × ${formatNumber(limit.shadowPrice)} ≈ ${formatNumber(part)}`;
    const sentence = `${fact} ${sent} puts ${load} MW on ${limitName(system, causes[0])}, and a MW of that limit is worth ${formatMoney(limit.shadowPrice)} an hour: ${product}.`;
    return { sentence, terms: [] };
  }
  const named = causes.length > MOST_NAMED + 1 ? causes.slice(0, MOST_NAMED) : causes;
  const others = causes.slice(named.length);
  const terms = named.map((cause): GapTerm => ({
    label: limitName(system, cause),
    working: `${formatNumber(cause.share, 4)} MW × ${formatMoney(cause.limit.shadowPrice)}`,
    part: cause.part,
  }));
  if (others.length > 0) {
    const part = others.reduce((sum, cause) => sum + cause.part, 0);
    terms.push({ label: formatCount(others.length, "other limit"), part });
  }
  if (capped !== 0) terms.push({ label: "No price exceeds the cost of shedding", part: capped });
  const relief = causes.some(({ share }) => share < 0) ? ", or relieves it" : "";
  const sentence = `${fact} ${sent} loads each limit below${relief}, at that limit's shadow price.`;
  return { sentence, terms: inCents(terms) };
}
