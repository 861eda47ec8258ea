// Adds virtual transactions, shunts, shutdown costs and daily limits to a random instance.
import { randomNumbers } from "../src/solve/random.ts";

type Raw = Record<string, any>;

export function addRandomRules(raw: Raw, seed: number, steps: number): Raw {
  const next = randomNumbers(1 + (Math.abs(seed) % 1e9));
  for (let i = 0; i < 5; i++) next();
  const int = (low: number, high: number) => low + Math.floor(next() * (high - low + 1));
  const series = <T>(value: () => T) =>
    next() < 0.5 ? value() : Array.from({ length: steps }, value);
  const buses = Object.keys(raw.Buses);
  const hours = raw.Parameters["Time horizon (min)"] / 60;
  for (const unit of Object.values<Raw>(raw.Generators)) {
    if (unit.Type !== "Thermal") continue;
    if (next() < 0.6) unit["Shutdown cost ($)"] = int(0, 800);
    if (next() < 0.2) unit["Maximum daily starts"] = int(0, 1);
    if (next() < 0.2) unit["Maximum daily energy (MWh)"] = int(20, 50) * hours;
  }
  raw["Virtual transactions"] = {};
  for (let i = int(0, 3); i > 0; i--) {
    const type = ["INC", "DEC", "UTC"][int(0, buses.length > 1 ? 2 : 1)];
    const from = int(0, buses.length - 1);
    const to = (from + int(1, Math.max(1, buses.length - 1))) % buses.length;
    raw["Virtual transactions"][`v${i}`] = {
      Type: type,
      ...(type === "UTC"
        ? { "Source bus": buses[from], "Sink bus": buses[to] }
        : { Bus: buses[from] }),
      [type === "INC" ? "Offer price ($/MW)" : "Bid price ($/MW)"]: series(() => int(-10, 60)),
      "Maximum quantity (MW)": series(() => int(0, 20)),
    };
  }
  if (next() < 0.5) {
    raw.Parameters["Base MVA"] = int(50, 150);
    raw["Shunt devices"] = {
      sh1: {
        Bus: buses[int(0, buses.length - 1)],
        "Conductance (p.u.)": int(-3, 10) / 100,
        Status: series(() => next() < 0.7),
      },
    };
  }
  return raw;
}
