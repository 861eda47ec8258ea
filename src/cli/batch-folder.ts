// A batch's output folder. Several processes may share it, as under GNU parallel or Slurm.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { writeCsv } from "../exchange/csv.ts";
import type { SimulationSummary } from "../study/simulation/summary.ts";
import type { Summary } from "../study/summary.ts";
import { codeOf, onDisk, writeAtomically } from "./disk.ts";
import { removeAbandoned } from "./temporary-files.ts";
import { withoutNoise } from "../schedule/analysis/noise.ts";

const RECORDS = ".uc-studio";
const VERSION = 1;

export interface FileSummary extends Partial<Omit<Summary, "status">> {
  readonly status: Summary["status"] | SimulationSummary["status"] | "error" | "not-run";
  /** Why there is no schedule, or what it pays penalties for. */
  readonly message: string;
  /** The solution's name in the folder. */
  readonly solution?: string;
  /** Of a simulation with real time. */
  readonly actualSolution?: string;
  readonly actualObjective?: number | null;
}

/** What is known of one input, kept in a file of its own. */
export interface Entry {
  readonly version: number;
  /** Relative to the folder, so that both can move together. */
  readonly source: string;
  /** As it was given on the command line. */
  readonly file: string;
  /** Of the content that was solved. */
  readonly sha256?: string;
  /** Of the solution as it was written. The first release did not record it. */
  readonly solutionSha256?: string;
  /** The gap that was asked for. */
  readonly gap?: number;
  /** In seconds; `null` for none. */
  readonly timeLimit?: number | null;
  readonly ignoreUnmodelled?: boolean;
  /** The settings of a simulation, as one text. A solve has none. */
  readonly simulation?: string;
  readonly outcome: FileSummary;
}

export const NOT_RUN: FileSummary = { status: "not-run", message: "" };
export const sha256 = (content: Uint8Array | string): string =>
  createHash("sha256").update(content).digest("hex");

const COLUMNS = [
  "status",
  "objective",
  "bound",
  "gap",
  "seconds",
  "rules",
  "solution",
  "message",
] as const;

const REAL_TIME_COLUMNS = ["actualObjective", "actualSolution"] as const;

/** The columns of the summary that need more or fewer decimals than a cost. */
const DECIMALS: Partial<Record<string, number>> = { gap: 9, seconds: 3 };

export class BatchFolder {
  readonly summaryPath: string;
  private readonly records: string;

  constructor(readonly path: string) {
    this.summaryPath = join(path, "summary.csv");
    this.records = join(path, RECORDS);
    onDisk(path, "write", () => {
      mkdirSync(this.records, { recursive: true });
      for (const folder of [path, this.records]) removeAbandoned(folder);
    });
  }

  /** Whether the entry's solution is there as it was written, and not cut short or replaced. */
  holdsSolution({ outcome, solutionSha256 }: Entry): boolean {
    if (outcome.solution === undefined) return false;
    if (outcome.actualSolution && !existsSync(join(this.path, outcome.actualSolution)))
      return false;
    try {
      const bytes = readFileSync(join(this.path, outcome.solution));
      if (solutionSha256 !== undefined) return sha256(bytes) === solutionSha256;
      // JSON that is cut short does not parse.
      return Object.keys(JSON.parse(bytes.toString()) as object).length > 0;
    } catch {
      return false;
    }
  }

  /** A name in the folder that is this input's alone, and stays so from run to run. */
  claim(file: string): { name: string; entry: Entry } {
    const full = existsSync(dirname(file))
      ? join(realpathSync(dirname(file)), basename(file))
      : resolve(file);
    const source = relative(realpathSync(this.path), full);
    const stem = basename(full)
      .replace(/(\.(json|xlsx|m))?(\.gz)?$/i, "")
      .slice(0, 60);
    const fresh: Entry = { version: VERSION, source, file, outcome: NOT_RUN };
    const unique = `${stem}_${sha256(source).slice(0, 12)}`;
    const names = [stem, `${basename(dirname(full)).slice(0, 20)}_${stem}`, unique];
    for (const name of names) {
      const entry = this.read(name);
      if (entry?.source === source) return { name, entry };
    }
    return { name: names.find((name) => this.create(name, fresh)) ?? unique, entry: fresh };
  }

  write(name: string, entry: Entry): void {
    writeAtomically(this.recordOf(name), [JSON.stringify(entry)]);
  }

  /** A row for every input of every run. Repeats until no other process has added one meanwhile. */
  writeSummary(): void {
    let written = "";
    for (let text = this.summary(); text !== written; text = this.summary()) {
      writeAtomically(this.summaryPath, [text]);
      written = text;
    }
  }

  private summary(): string {
    const { compare } = new Intl.Collator("en", { numeric: true });
    const entries = onDisk(this.path, "read", () => readdirSync(this.records))
      .flatMap((name) => (name.endsWith(".json") && this.read(name.slice(0, -5))) || [])
      .sort((a, b) => compare(a.source, b.source));
    const hasRealTime = entries.some(({ outcome }) => outcome.actualSolution !== undefined);
    const columns = [...COLUMNS, ...(hasRealTime ? REAL_TIME_COLUMNS : [])];
    const rows = entries.map(({ file, outcome }) => [
      file,
      ...columns.map((column) => {
        const value = outcome[column] ?? "";
        return typeof value === "number" ? withoutNoise(value, DECIMALS[column]) : value;
      }),
    ]);
    return writeCsv([["file", ...columns], ...rows]);
  }

  private recordOf(name: string): string {
    return join(this.records, `${name}.json`);
  }

  /** False if the name is taken. Exclusive creation settles a race between two processes. */
  private create(name: string, entry: Entry): boolean {
    return onDisk(this.path, "write", () => {
      try {
        writeFileSync(this.recordOf(name), JSON.stringify(entry), { flag: "wx" });
        return true;
      } catch (error) {
        if (codeOf(error) === "EEXIST") return false;
        throw error;
      }
    });
  }

  /** A record that is missing, damaged or of another version only means that its file is solved again. */
  private read(name: string): Entry | undefined {
    try {
      const entry = JSON.parse(readFileSync(this.recordOf(name), "utf8")) as Entry;
      return entry.version === VERSION && entry.outcome.status ? entry : undefined;
    } catch {
      return undefined;
    }
  }
}
