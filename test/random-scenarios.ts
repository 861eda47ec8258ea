import { randomNumbers } from "../src/solve/random.ts";
import type { System } from "../src/system/system.ts";
import { randomInstance, systemOf, type Raw, type Shape } from "./random-instance.ts";

/** One to three scenarios from a seed. */
export function randomScenarios(seed: number, shape: Shape): System[] {
  const random = randomNumbers(1 + (seed % 1000));
  const raws: Raw[] = [];
  for (let next = seed; raws.length <= seed % 3; next++) {
    const raw = randomInstance(next, shape);
    const [first = raw] = raws;
    if (raw.Parameters["Time step (min)"] !== first.Parameters["Time step (min)"]) continue;
    raw.Parameters["Scenario weight"] = 0.2 + 3 * random();
    const flexiramp = ["f1", "f2"].slice(0, next % 3);
    for (const name of flexiramp)
      raw.Reserves[name] = {
        Type: "flexiramp",
        "Amount (MW)": Math.round(20 * random()),
        "Shortfall penalty ($/MW)": 20 + Math.round(200 * random()),
      };
    for (const [name, unit] of Object.entries<Raw>(raw.Generators)) {
      if (unit.Type !== "Thermal") continue;
      unit["Reserve eligibility"].push(...flexiramp.filter(() => random() < 0.6));
      for (const key of ["Initial status (h)", "Initial power (MW)"])
        unit[key] = first.Generators[name][key];
      // Several scenarios' random restrictions would nearly always contradict each other.
      if (raw !== first) {
        for (const key of ["Must run?", "Commitment status"]) delete unit[key];
        unit["Production cost curve (MW)"] = first.Generators[name]["Production cost curve (MW)"];
        unit["Production cost curve ($)"] = first.Generators[name]["Production cost curve ($)"].map(
          (cost: number) => cost * (1 + raws.length / 4),
        );
      }
    }
    if (raws.length === 1)
      raw.Generators = Object.fromEntries(Object.entries(raw.Generators).toReversed());
    raws.push(raw);
  }
  return raws.map(systemOf);
}
