// Non-spinning and cascading reserves for a random instance.
import { randomNumbers } from "../src/solve/random.ts";
import type { Raw } from "./random-instance.ts";

/** Adds up to two non-spinning products, and makes random chains of all but flexiramp. */
export function addCascades(raw: Raw, seed: number, steps: number): void {
  const next = randomNumbers(1 + (seed % 99_991));
  for (let i = 0; i < 5; i++) next();
  const int = (low: number, high: number) => low + Math.floor(next() * (high - low + 1));
  const added = ["n1", "n2"].slice(0, int(0, 2));
  for (const name of added) {
    raw.Reserves[name] = {
      Type: "non-spinning",
      "Amount (MW)": Array.from({ length: steps }, () => Math.max(0, int(-10, 35))),
      "Shortfall penalty ($/MW)": next() < 0.95 ? int(5, 200) : -1,
    };
  }
  for (const unit of Object.values<Raw>(raw.Generators)) {
    if (unit.Type !== "Thermal") continue;
    unit["Reserve eligibility"].push(...added.filter(() => next() < 0.7));
    if (next() < 0.8) unit["Non-spinning reserve capacity (MW)"] = int(5, 40);
  }
  // A parent comes later in a random order, so there is no cycle.
  const order = Object.keys(raw.Reserves)
    .filter((name) => raw.Reserves[name].Type !== "flexiramp")
    .map((name) => ({ name, rank: next() }))
    .sort((a, b) => a.rank - b.rank);
  order.slice(0, -1).forEach(({ name }, i) => {
    if (next() < 0.6) raw.Reserves[name].Parent = order[int(i + 1, order.length - 1)].name;
  });
}
