// The cases off the plain day, in processor seconds on one warm worker. Those with a target are also
// timed on the command line.
// Arguments choose cases by a part of their name. `--cap=S` stops each run after S seconds.
import { total } from "../src/schedule/analysis/steps.ts";
import type { Solution } from "../src/schedule/verdict.ts";
import type { System } from "../src/system/system.ts";
import { median } from "./editor-trace.ts";
import { asWeek, withoutFirstReserve, withReservoir } from "./long-variants.ts";
import { commandSeconds } from "./solve-runs.ts";
import { capFromArguments, readScenarios, timedSolve, type Timed } from "./timed-solve.ts";

interface HardCase {
  readonly name: string;
  /** The scenarios, by their paths in the shared instances. */
  readonly files: readonly string[];
  readonly gap: number;
  /** Makes the case from each of those scenarios. */
  readonly change?: (system: System) => System;
  /** The case should take at most `times` as long as the `plain` one does at the same gap. */
  readonly target?: { readonly plain: string; readonly times: number };
}

const CASE118 = "matpower/case118_2017-02-01";
const RTS_GMLC = "pglib-uc/rts_gmlc_2020-07-06";
const TEN_UNITS = "or-lib/10_0_1_w";
const WINDOWS = ["01-27", "04-10", "07-05", "07-17", "10-20"];

const single = (file: string, gap: number, target?: HardCase["target"]): HardCase => ({
  name: file.split("/")[1],
  files: [file],
  gap,
  target,
});

const scenarios = (stem: string, count: number, plain: string): HardCase => ({
  name: `${stem}-${count}-scenarios`,
  files: Array.from({ length: count }, (_, s) => `hard/${stem}-s${s + 1}`),
  gap: 0.01,
  target: { plain, times: 1.5 * count },
});

const CASES: readonly HardCase[] = [
  ...WINDOWS.map((day) => single(`rts-gmlc/2020-${day}_2d`, 0.01)),
  single("hard/avoidable-shedding", 0.01),
  single("hard/small-islands-1", 0.001),
  single("hard/small-islands-2", 0.001),
  single("hard/small-network", 0.001),
  single("hard/case1354pegase-congested", 0.01),
  single(RTS_GMLC, 0.001),
  scenarios("case118", 10, CASE118),
  scenarios("rts_gmlc", 5, RTS_GMLC),
  single("hard/rts_gmlc-flexiramp", 0.01, { plain: RTS_GMLC, times: 3 }),
  single("hard/rts_gmlc-5min", 0.01),
  {
    ...single("hard/rts_gmlc-5min", 0.01, { plain: RTS_GMLC, times: 12 }),
    name: "rts_gmlc-5min-feasible",
    files: [withoutFirstReserve("hard/rts_gmlc-5min")],
  },
  single("rts-gmlc/2020-07-05_14d", 0.01),
  { ...single("tejada19/UC_24h_1069g", 0.01), name: "1069-units-168h", change: asWeek },
  {
    ...single("hard/10-units-1200h", 0.01),
    name: "10-units-1200h-reservoir",
    change: withReservoir,
  },
  single("hard/10-units-1200h", 0.01, { plain: TEN_UNITS, times: 1200 / 24 }),
  single("hard/10-units-8760h", 0.01, { plain: TEN_UNITS, times: 8760 / 24 }),
];
const ROUNDS = 5;
/** A case that takes longer is timed once, beside the rounds of the plain day. */
const LONG_SECONDS = 5;

const capSeconds = capFromArguments(120);
const names = process.argv.slice(2).filter((arg) => !arg.startsWith("--"));
const chosen = CASES.filter(
  ({ name }) => names.length === 0 || names.some((part) => name.includes(part)),
);
if (chosen.length === 0) throw new Error(`The cases are ${CASES.map((c) => c.name).join(", ")}`);

/** The MW of every penalised violation, summed over the steps and the scenarios. */
function penalisedMw({ schedules, verdict }: Solution): number {
  const tables = verdict.outcomes.flatMap((outcome, s) => [
    schedules[s].shed,
    schedules[s].surplus,
    outcome.shortfallUp,
    outcome.shortfallDown,
    outcome.overflow,
    outcome.interfaceOverflow,
  ]);
  return total(tables.flat().map(total));
}

/** Takes turns with the plain day, on the warm worker and then in new processes. */
async function againstPlain({ files, target, gap }: HardCase, first: Timed): Promise<string> {
  if (!target || first.result.status !== "optimal") return "";
  const rounds = first.seconds < LONG_SECONDS ? ROUNDS : 1;
  const ratio = async (
    time: (names: readonly string[]) => Promise<number> | number,
  ): Promise<string> => {
    const [own, plain]: number[][] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      if (round < rounds) own.push(await time(files));
      plain.push(await time([target.plain]));
    }
    const seconds = [own, plain].map((times) => median(times).toFixed(2)).join(" / ");
    return `${(median(own) / median(plain)).toFixed(1)}× (${seconds} s)`;
  };
  const warm = await ratio(async (names) =>
    rounds === 1 && names === files
      ? first.seconds
      : (await timedSolve(readScenarios(...names), gap)).seconds,
  );
  const cold = await ratio((names) => commandSeconds(names, gap));
  return `warm ${warm}, new process ${cold}, target ${target.times}× plain`;
}

function printRow(name: string, figures: readonly (string | undefined)[], remark: string): void {
  const cells = figures.map((figure) => (figure ?? "–").padStart(12));
  console.log(`${name.padEnd(26)}${cells.join("")}  ${remark}`);
}

printRow(
  "Case",
  ["Asked, %", "Seconds", "First, s", "Proven, %", "Cost, $", "Penalty, MW", "Peak, MB"],
  "",
);
for (const hard of chosen) {
  const systems = readScenarios(...hard.files).map((system) => hard.change?.(system) ?? system);
  const timed = await timedSolve(systems, hard.gap, capSeconds);
  const { gap, objective, solution, status, ended, failure } = timed.result;
  const figures = [
    String(100 * hard.gap),
    timed.seconds.toFixed(2),
    timed.firstScheduleSeconds?.toFixed(2),
    gap === null ? undefined : (100 * gap).toFixed(3),
    objective?.toFixed(0),
    solution && penalisedMw(solution).toFixed(1),
    (timed.peakBytes / 1e6).toFixed(0),
  ];
  const remarks = [
    await againstPlain(hard, timed),
    ended === "stopped" && "capped",
    status === "infeasible" && status,
    failure,
  ];
  printRow(hard.name, figures, remarks.filter(Boolean).join("; "));
}
