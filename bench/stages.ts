// What each stage of the search is worth: every case is solved again with that stage switched off.
// Arguments choose stages by a part of their name. `--cap=S` stops each run after S seconds.
import { randomNumbers } from "../src/solve/random.ts";
import { TUNING, type Tuning } from "../src/solve/tuning.ts";
import { at, type System } from "../src/system/system.ts";
import { capFromArguments, readScenarios, timedSolve, type Timed } from "./timed-solve.ts";

type Changes = { readonly [Group in keyof Tuning]?: Partial<Tuning[Group]> };

/** How to switch each stage off, and the line of the log which shows that it ran. */
const STAGES: readonly [name: string, off: Changes, logged: RegExp][] = [
  ["Lagrangian dual", { dual: { maxMultipliers: 0 } }, /Estimating prices/],
  ["Core", { core: { maxRounds: 0 } }, /close calls/],
  ["Beam search", { beam: { maxProducts: -1 } }, /Beam search/],
  ["Local search", { local: { maxUnitSteps: 0 } }, /Local search/],
  ["Enumeration", { enumeration: { shares: [] } }, /Proving the gap/],
  ["Ramp limits in the dual", { ramps: { minGain: Infinity } }, /every ramp limit/],
  ["Probing", { search: { probes: false } }, /Probing/],
  ["Cuts", { cuts: { maxRounds: 0 } }, /Raising the lower bound/],
  ["RINS", { neighbourhood: { rins: false } }, /Improving the best/],
  ["Branch and bound", { tree: { maxNodes: 0 } }, /Narrowing the gap/],
];

const matpower = (name: string): string => `matpower/${name}_2017-02-01`;
const CASES: readonly [gap: number, ...files: string[]][] = [
  ...["case118", "case300", "case89pegase"].map(matpower),
  "tejada19/UC_24h_214g",
  ...["10", "20", "50", "100"].map((units) => `or-lib/${units}_0_1_w`),
  "hard/small-islands-1",
  "hard/small-network",
  "rts-gmlc/2020-07-17_2d",
  "pglib-uc/rts_gmlc_2020-07-06",
]
  .map((file): [number, ...string[]] => [0.001, file])
  .concat(
    ["07-06", "01-27"].map((day): [number, string] => [0.01, `pglib-uc/rts_gmlc_2020-${day}`]),
    ["01-27", "04-10", "10-20"].map((day): [number, string] => [0.01, `rts-gmlc/2020-${day}_2d`]),
    [[0.01, "hard/rts_gmlc-flexiramp"]],
    [[0.01, "hard/rts_gmlc-s1", "hard/rts_gmlc-s2", "hard/rts_gmlc-s3"]],
  );

/** The load is 3% lower, and each unit's costs are up to 5% higher or lower. */
function perturbed(system: System): System {
  const random = randomNumbers(1);
  const scaled = (series: System["buses"][number]["load"], factor: number): typeof series =>
    typeof series === "number" ? factor * series : series.map((_, t) => factor * at(series, t));
  return {
    ...system,
    buses: system.buses.map((bus) => ({ ...bus, load: scaled(bus.load, 0.97) })),
    thermal: system.thermal.map((unit) => {
      const factor = 0.95 + 0.1 * random();
      return {
        ...unit,
        curve: unit.curve.map(({ mw, cost }) => ({ mw, cost: scaled(cost, factor) })),
      };
    }),
  };
}

function tuned(changes: Changes): Tuning {
  const tuning = structuredClone(TUNING);
  for (const group of Object.keys(changes) as (keyof Tuning)[])
    Object.assign(tuning[group], changes[group]);
  return tuning;
}

const capSeconds = capFromArguments(8);
const names = process.argv.slice(2).filter((arg) => !arg.startsWith("--"));
const chosen = STAGES.filter(
  ([name]) => names.length === 0 || names.some((part) => name.includes(part)),
);
const secondsOf = ({ seconds }: Timed): number => Math.min(capSeconds, seconds);
const gapOf = ({ result: { gap } }: Timed): string =>
  gap === null ? "with no schedule" : `at ${(100 * gap).toFixed(2)}%`;
const describe = (run: Timed): string =>
  `${secondsOf(run).toFixed(2)} s${run.result.status === "optimal" ? "" : ` ${gapOf(run)}`}`;

const pairs = chosen.map((): { on: Timed; off: Timed }[] => []);
for (const [gap, ...files] of CASES) {
  for (const change of [undefined, perturbed]) {
    const read = (): System[] =>
      readScenarios(...files).map((system) => change?.(system) ?? system);
    let log = "";
    const on = await timedSolve(read(), gap, capSeconds, { onLog: (line) => (log += line) });
    const cells: string[] = [];
    for (const [i, [name, changes, logged]] of chosen.entries()) {
      // A stage that did not run cannot change the time.
      if (!logged.test(log)) continue;
      const off = await timedSolve(read(), gap, capSeconds, { tuning: tuned(changes) });
      pairs[i].push({ on, off });
      cells.push(`${name} ${describe(off)}`);
    }
    console.log(
      `${files[0]}${change ? ", perturbed" : ""}: ${describe(on)}. Without: ${cells.join("; ")}`,
    );
  }
}

console.log(
  `\nOf ${2 * CASES.length} cases: ran in, time without it (mean, least, most), unproven with and without`,
);
chosen.forEach(([name], i) => {
  const ratios = pairs[i].map(({ on, off }) => secondsOf(off) / secondsOf(on));
  const mean = Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const unproven = (["on", "off"] as const).map(
    (side) => pairs[i].filter((pair) => pair[side].result.status !== "optimal").length,
  );
  const times = [mean, Math.min(...ratios), Math.max(...ratios)].map(
    (ratio) => `${ratio.toFixed(2)}×`,
  );
  console.log(
    name.padEnd(24) +
      [ratios.length, ...times, ...unproven].map((cell) => String(cell).padStart(9)).join(""),
  );
});
