import { toObject, type JsonObject } from "../json.ts";

const unit = { Bus: "b1", Type: "Thermal", "Initial status (h)": -5, "Initial power (MW)": 0 };

/** Two units that are priced from their fuels, and one that is not, over four hours. */
export const fuelled = (): JsonObject =>
  toObject({
    Parameters: { Version: "0.4", "Time horizon (h)": 4 },
    Fuels: {
      Gas: { "Price ($/MMBtu)": 4, "CO2 (kg/MMBtu)": 50 },
      Coal: { "Price ($/MMBtu)": 2.00001, "CO2 (kg/MMBtu)": 100 },
    },
    Buses: { b1: { "Load (MW)": [50, 80, 150, 60] } },
    Generators: {
      gas: {
        ...unit,
        Fuel: "Gas",
        "Production cost curve (MW)": [20, 60, 100],
        "Production cost curve ($)": [1040, 2120, 3400],
        "Fuel use curve (MMBtu/h)": [250, 500, 800],
        "Variable O&M ($/MWh)": 2,
        "Startup delays (h)": [1, 4],
        "Startup costs ($)": [140, 220],
        "Startup fuel (MMBtu)": [10, 30],
        "Startup O&M ($)": 100,
      },
      coal: {
        ...unit,
        Fuel: "Coal",
        "Production cost curve (MW)": [40, 100],
        "Production cost curve ($)": [1000, 2000],
        "Fuel use curve (MMBtu/h)": [500, 1000],
        "CO2 (kg/MMBtu)": 90,
      },
      plain: {
        ...unit,
        "Production cost curve (MW)": [10, 30, 50],
        "Production cost curve ($)": [600, 1400, 2500],
        "Startup delays (h)": [1, 3],
        "Startup costs ($)": [50, 90],
      },
    },
  });
