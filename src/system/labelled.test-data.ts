import { toObject, type JsonObject } from "../instance/json.ts";

const unit = (bus: string, price: number, labels: object): object => ({
  Bus: bus,
  Type: "Thermal",
  "Production cost curve (MW)": [10, 100],
  "Production cost curve ($)": [10 * price, 100 * price],
  "Initial status (h)": 1,
  "Initial power (MW)": 10,
  ...labels,
});

/** Two areas with a few labelled devices. `extra` goes to the one thermal unit that has no fuel. */
export const labelledDoc = (extra: object = {}): JsonObject =>
  toObject({
    Parameters: { Version: "0.4", "Time horizon (h)": 2 },
    Buses: {
      "101": { "Load (MW)": [100, 150], Area: 2, Latitude: 34, Longitude: -118 },
      "201": { "Load (MW)": [100, 150], Area: "10", Latitude: 36, Longitude: -115 },
    },
    Generators: {
      "101_STEAM_1": unit("101", 20, { Fuel: "Coal", Owner: "Acme" }),
      "101_CT_1": unit("101", 30, { Fuel: "NG" }),
      "201_CT_1": unit("201", 40, { Fuel: "ng " }),
      "201_CT_2": unit("201", 50, extra),
      "201_WIND_1": {
        Bus: "201",
        Type: "Profiled",
        "Cost ($/MW)": 0,
        "Maximum power (MW)": [40, 20],
        Fuel: "Wind",
      },
    },
    "Storage units": {
      battery: {
        Bus: "201",
        "Maximum level (MWh)": 20,
        "Charge cost ($/MW)": 0,
        "Discharge cost ($/MW)": 1,
        "Maximum charge rate (MW)": 10,
        "Maximum discharge rate (MW)": 10,
      },
    },
    "Transmission lines": {
      tie: { "Source bus": "101", "Target bus": "201", "Susceptance (S)": 10 },
    },
  });
