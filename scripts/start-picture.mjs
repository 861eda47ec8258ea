// Solves an example with the built library, and writes what the start page draws of it.
import { readFileSync, writeFileSync } from "node:fs";

const EXAMPLE = "wind-solar-storage";
const FUELS = ["Biomass", "Gas", "Oil", "Wind", "Solar", "Storage"];

const { readInstance, solve } = await import(
  new URL("../dist/cli/library.js", import.meta.url).href
);
const path = `public/examples/${EXAMPLE}.json`;
const file = JSON.parse(readFileSync(path, "utf8"));
const { solution } = await solve(await readInstance(path));
const devices = { ...file.Generators, ...file["Storage units"] };
/** @type {[string, number[]][]} */
const outputs = Object.entries({
  ...solution["Thermal production (MW)"],
  ...solution["Profiled production (MW)"],
  ...solution["Storage discharging rates (MW)"],
});
const fuels = FUELS.map((fuel) => {
  const own = outputs.filter(([name]) => devices[name].Fuel === fuel);
  const mw = outputs[0][1].map((_, t) => Math.round(own.reduce((sum, [, all]) => sum + all[t], 0)));
  return { fuel, mw };
}).filter(({ mw }) => mw.some(Boolean));
/** @type {[string, number[]][]} */
const commitment = Object.entries(solution["Is on"]);
const units = commitment
  .map(([name, on]) => ({ name, fuel: devices[name].Fuel, on: on.join("") }))
  .filter(({ on }) => on.includes("1"));
writeFileSync("src/ui/start/picture.json", JSON.stringify({ example: EXAMPLE, fuels, units }));
