// Names that Gurobi, CPLEX and HiGHS all read, in both formats: `rule(device,step)`, with steps
// counted from 1, and `rule(device,step,s2)` for the second of several scenarios.
import { PART_IDS } from "../../system/parts.ts";
import type { System } from "../../system/system.ts";
import type { Label } from "../milp.ts";

/** Keeps a whole name far below the solvers' 255 characters. */
const LONGEST_DEVICE = 64;
const SAFE = new RegExp(`^[\\w.]{1,${LONGEST_DEVICE}}$`);
/** An LP reader takes these for the start of a number: an exponent, infinity or NaN. */
const NUMBER_LIKE = /^(e|inf|nan)/i;
const NAME = /^\w+\(([\w.~]+),(\d+)(?:,s(\d+))?\)$/;

/** The tables whose rows name rows and columns of the model. */
const MODELLED = PART_IDS.filter((table) => table !== "contingencies" && table !== "fuels");

/** Drops accents, spells other alphabets by code point, and turns punctuation into `_`. */
function stemOf(name: string): string {
  const spelled = name
    .slice(0, 4 * LONGEST_DEVICE)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[^\w.]/gu, (c) =>
      /[\p{L}\p{N}]/u.test(c) ? `u${c.codePointAt(0)?.toString(16)}` : "_",
    );
  return spelled.slice(0, LONGEST_DEVICE) || "_";
}

/** The same for every model of one instance, so that a solution can be read back by name. */
export class Names {
  /** The devices whose own name is not safe. */
  readonly renamed = new Map<string, string>();
  private readonly severalScenarios: boolean;

  constructor(scenarios: readonly System[]) {
    this.severalScenarios = scenarios.length > 1;
    const devices = scenarios.flatMap((s) =>
      MODELLED.flatMap((table) => s[table].map(({ name }) => name)),
    );
    const uses = new Map(devices.filter((name) => SAFE.test(name)).map((name) => [name, 1]));
    for (const name of new Set(devices)) {
      if (SAFE.test(name)) continue;
      const stem = stemOf(name);
      const count = (uses.get(stem) ?? 0) + 1;
      uses.set(stem, count);
      this.renamed.set(name, count > 1 ? `${stem}~${count}` : stem);
    }
  }

  device(name: string): string {
    return this.renamed.get(name) ?? name;
  }

  of({ rule, device, scenario, step }: Label): string {
    const where = this.severalScenarios && scenario !== undefined ? `,s${scenario + 1}` : "";
    return `${NUMBER_LIKE.test(rule) ? "_" : ""}${rule}(${this.device(device)},${step + 1}${where})`;
  }
}

/** The parts of a name, with the step and the scenario counted from 0. */
export function parseName(
  name: string,
): { device: string; step: number; scenario: number } | undefined {
  const match = NAME.exec(name);
  if (!match) return undefined;
  return { device: match[1], step: Number(match[2]) - 1, scenario: Number(match[3] ?? 1) - 1 };
}
