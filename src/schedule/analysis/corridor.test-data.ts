/**
 * A cheap unit behind a 60 MW line, with an optimum that can be worked out on paper:
 *
 * | step  | 1  | 2  | 3    | 4  |
 * | cheap | 50 | 60 | 60   | –  |  $1,700
 * | dear  | –  | 20 | 60   | 10 |  $2,700, and $250 for a cold start
 * | wind  | 0  | 0  | 0    | 30 |
 * | shed  | 0  | 0  | 20   | 0  |  $20,000
 * | at B  | 10 | 30 | 1000 | 0  |  $/MW
 */
export const CORRIDOR = {
  Parameters: { Version: "0.4", "Time horizon (h)": 4 },
  Buses: { A: { "Load (MW)": 0 }, B: { "Load (MW)": [50, 80, 140, 40] } },
  Generators: {
    dear: {
      Bus: "B",
      Type: "Thermal",
      "Production cost curve (MW)": [10, 60],
      "Production cost curve ($)": [300, 1800],
      "Startup costs ($)": [100, 250],
      "Startup delays (h)": [1, 4],
      "Minimum uptime (h)": 3,
      "Initial status (h)": -8,
      "Initial power (MW)": 0,
    },
    cheap: {
      Bus: "A",
      Type: "Thermal",
      "Production cost curve (MW)": [20, 100],
      "Production cost curve ($)": [200, 1000],
      "Initial status (h)": 8,
      "Initial power (MW)": 50,
    },
    wind: { Bus: "B", Type: "Profiled", "Cost ($/MW)": 0, "Maximum power (MW)": [0, 0, 0, 35] },
  },
  "Transmission lines": {
    AB: {
      "Source bus": "A",
      "Target bus": "B",
      "Susceptance (S)": 10,
      "Normal flow limit (MW)": 60,
    },
  },
};

export const CORRIDOR_COST = 24_650;

/** The same with some fields of its units changed or added. */
export function corridorWith(units: Record<string, object>): object {
  const generators: Record<string, object> = { ...CORRIDOR.Generators };
  for (const [name, fields] of Object.entries(units))
    generators[name] = { ...generators[name], ...fields };
  return { ...CORRIDOR, Generators: generators };
}
