// What building costs, and that nothing is used which is not built. The other rules are checked
// on the system as built, where a device that is not built has no capacity.
import { investmentCost } from "../../instance/fields/traits.ts";
import { candidateKey, investmentsOf, type Candidate } from "../../system/investment.ts";
import { quantitiesOf } from "../../system/quantities.ts";
import { TOLERANCE, type Ledger, type Rule } from "./ledger.ts";

const COUNT: Rule = { name: "investment status", field: investmentCost, unit: "unit(s)" };
const UNUSED: Rule = { name: "unused unless built", field: investmentCost };
const SHARED: Rule = { name: "one investment plan", field: investmentCost, unit: "unit(s)" };

function checkUnused(ledger: Ledger, { table, row, name }: Candidate): void {
  const { schedule } = ledger;
  const uses = quantitiesOf(table).map(({ id, label, unit }) => ({
    what: label,
    unit: unit || "step",
    values: schedule[id][row],
  }));
  for (const { units, up } of table === "thermal" ? schedule.offers : []) {
    if (units.includes(row))
      uses.push({ what: "Reserve", unit: "MW", values: up[units.indexOf(row)] });
  }
  for (const { what, unit, values } of uses) {
    const step = values.findIndex((value) => !(Math.abs(value) <= TOLERANCE));
    if (step < 0) continue;
    const detail = `it is not built, but "${what}" is not 0`;
    ledger.violate({ table, name }, { ...UNUSED, unit }, step, Math.abs(values[step]), detail);
    return;
  }
}

export function checkInvestments(ledger: Ledger): void {
  for (const candidate of investmentsOf(ledger.system)) {
    const { table, name, cost, most, built = 0 } = candidate;
    const nearest = Math.min(most, Math.max(0, Math.round(built)));
    if (built !== nearest) {
      const detail = `it is built ${built} times, and may be a whole number of times up to ${most}`;
      ledger.violate({ table, name }, COUNT, 0, Math.abs(built - nearest), detail);
    }
    if (built === 0) checkUnused(ledger, candidate);
    ledger.costs.investment += built * cost;
  }
}

/** Every scenario builds what the first one that has the candidate builds. */
export function checkSharedInvestments(ledgers: readonly Ledger[]): void {
  const firsts = new Map<string, { built: number; scenario: string }>();
  for (const ledger of ledgers) {
    for (const { table, name, built = 0 } of investmentsOf(ledger.system)) {
      const key = candidateKey({ table, name });
      const first = firsts.get(key) ?? { built, scenario: ledger.system.name };
      firsts.set(key, first);
      if (first.built === built) continue;
      const detail = `it is built ${built} times, against ${first.built} in scenario ${first.scenario}`;
      ledger.violate({ table, name }, SHARED, 0, Math.abs(built - first.built), detail);
    }
  }
}
