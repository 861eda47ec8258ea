// Checks a schedule against the rules and re-adds its cost. It shares no code with the model.
import { probabilities, type System } from "../system/system.ts";
import { checkBalance, checkShedAndSurplus } from "./rules/balance.ts";
import { checkCommitment, checkSharedCommitment } from "./rules/commitment.ts";
import { checkPriceSensitiveLoads, checkProfiledUnits } from "./rules/devices.ts";
import { Ledger, noCosts } from "./rules/ledger.ts";
import { checkLines, contingencyWarnings } from "./rules/lines.ts";
import { checkReserves, totalOffers } from "./rules/reserves.ts";
import { checkStorage } from "./rules/storage.ts";
import { checkThermalOutput } from "./rules/thermal.ts";
import type { Rules, Schedule } from "./schedule.ts";
import type { Costs, Outcome, Verdict, Violation } from "./verdict.ts";

function auditScenario(ledger: Ledger): Outcome {
  const starts = checkCommitment(ledger);
  const spinning = totalOffers(ledger.system, ledger.schedule, "spinning", "up");
  const productionCost = checkThermalOutput(ledger, spinning);
  const shortfalls = checkReserves(ledger);
  checkProfiledUnits(ledger);
  checkPriceSensitiveLoads(ledger);
  checkStorage(ledger);
  const injection = checkBalance(ledger);
  const flows = checkLines(ledger, injection);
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
    return new Ledger(system, schedules[s], rules, s, suffix);
  });
  const outcomes = ledgers.map(auditScenario);
  for (const ledger of ledgers.slice(1)) checkSharedCommitment(ledger, ledgers[0]);
  const costs = noCosts();
  const kinds = Object.keys(costs) as (keyof Costs)[];
  probabilities(scenarios).forEach((probability, s) => {
    for (const kind of kinds) costs[kind] += probability * outcomes[s].costs[kind];
  });
  return {
    violations: ledgers.flatMap(({ violations }) => violations),
    cost: kinds.reduce((sum, kind) => sum + costs[kind], 0),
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
