// Checks a schedule against the rules and re-adds its cost. It shares no code with the model.
import type { BidKindId, KindId } from "../system/kinds/kinds.ts";
import { probabilities, type System } from "../system/system.ts";
import { asBuilt } from "../network/as-built.ts";
import { meanCosts, totalCost } from "./costs.ts";
import { checkBalance, checkShedAndSurplus } from "./rules/balance.ts";
import { checkBids } from "./rules/bids.ts";
import { checkCommitment, checkSharedCommitment } from "./rules/commitment.ts";
import { checkInterfaces } from "./rules/interfaces.ts";
import { Ledger } from "./rules/ledger.ts";
import { checkLines, contingencyWarnings } from "./rules/lines.ts";
import { checkReserves, totalOffers } from "./rules/reserves.ts";
import { checkStorage } from "./rules/storage.ts";
import { checkThermalOutput } from "./rules/thermal.ts";
import type { Rules, Schedule } from "./schedule.ts";
import type { Outcome, Verdict, Violation } from "./verdict.ts";
import { checkInvestments, checkSharedInvestments } from "./rules/investment.ts";

/** The rules of each kind that is neither committed nor a bid. A forgotten kind does not compile. */
const OTHER_KINDS: Record<Exclude<KindId, "thermal" | BidKindId>, (ledger: Ledger) => void> = {
  storage: checkStorage,
};

function auditScenario(ledger: Ledger): Outcome {
  checkInvestments(ledger);
  const starts = checkCommitment(ledger);
  const spinning = totalOffers(ledger.system, ledger.schedule, "spinning", "up");
  const productionCost = checkThermalOutput(ledger, spinning);
  const shortfalls = checkReserves(ledger);
  checkBids(ledger);
  for (const check of Object.values(OTHER_KINDS)) check(ledger);
  const injection = checkBalance(ledger);
  const lines = checkLines(ledger, injection);
  const flows = { ...lines, ...checkInterfaces(ledger, lines.flow) };
  return { costs: ledger.costs, productionCost, injection, ...starts, ...shortfalls, ...flows };
}

/** `schedules` has one entry for each scenario. */
export function audit(
  scenarios: readonly System[],
  schedules: readonly Schedule[],
  rules: Rules,
): Verdict {
  const ledgers = scenarios.map((system, s) => {
    const suffix = scenarios.length > 1 ? ` in scenario ${system.name}` : "";
    return new Ledger(asBuilt(system, schedules[s].built), schedules[s], rules, s, suffix);
  });
  const outcomes = ledgers.map(auditScenario);
  for (const ledger of ledgers.slice(1)) checkSharedCommitment(ledger, ledgers[0]);
  checkSharedInvestments(ledgers);
  const costs = meanCosts(
    outcomes.map((outcome) => outcome.costs),
    probabilities(scenarios),
  );
  return {
    violations: ledgers.flatMap(({ violations }) => violations),
    cost: totalCost(costs),
    costs,
    penalties: ledgers.flatMap(({ penalties }) => penalties).sort((a, b) => b.cost - a.cost),
    outcomes,
    warnings: [...new Set(scenarios.flatMap(contingencyWarnings))],
  };
}

/** What a schedule that obeys the format's rules breaks of those that `ucjl` adds. */
export function ucjlViolations(system: System, schedule: Schedule): Violation[] {
  const ledger = new Ledger(system, schedule, "ucjl", 0, "");
  checkThermalOutput(ledger, totalOffers(system, schedule, "spinning", "up"));
  checkShedAndSurplus(ledger);
  return ledger.violations;
}
