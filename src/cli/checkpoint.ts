// A simulation's finished windows on disk, a file to each, so that the same command can go on.
import { mkdirSync, readdirSync, readFileSync, rmdirSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { InputError } from "../instance/input-error.ts";
import type { FinishedWindow } from "../study/simulation/types.ts";
import { sha256 } from "./batch-folder.ts";
import { codeOf, onDisk, writeAtomically } from "./disk.ts";
import { removeAbandoned } from "./temporary-files.ts";

const VERSION = 1;
const headerOf = (body: Uint8Array): string => `uc-studio window ${VERSION} ${sha256(body)}\n`;

/** Where a run that writes no solution keeps its windows. `key` tells its settings from others. */
export function cacheFolderFor(files: readonly string[], key: string): string {
  const cache = process.env.XDG_CACHE_HOME || join(homedir(), ".cache");
  const name = sha256(JSON.stringify([files.map((file) => resolve(file)), key])).slice(0, 16);
  return join(cache, "uc-studio", `${name}.checkpoint`);
}

/** A checkpoint that cannot be read or written costs time only, so neither ends the run. */
export class Checkpoint {
  private isWritable = true;

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {}

  /** Up to the first that is missing, damaged or of another version. The simulation audits each. */
  *read(): Generator<FinishedWindow> {
    for (let index = 0; ; index++) {
      const path = this.pathOf(index);
      let window: FinishedWindow;
      try {
        const bytes = readFileSync(path);
        const body = bytes.subarray(bytes.indexOf("\n") + 1);
        if (bytes.toString("latin1", 0, bytes.length - body.length) !== headerOf(body))
          throw new Error("The checksum differs");
        window = deserialize(body) as FinishedWindow;
      } catch (error) {
        if (!["ENOENT", "ENOTDIR"].includes(codeOf(error) ?? ""))
          this.warn(
            `${path} is damaged or of another version, so the run goes on from that window.`,
          );
        return;
      }
      yield window;
    }
  }

  write(index: number, window: FinishedWindow): void {
    if (!this.isWritable) return;
    try {
      onDisk(this.folder, "write", () => mkdirSync(this.folder, { recursive: true }));
      const body = serialize(window);
      writeAtomically(this.pathOf(index), [headerOf(body), body]);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.isWritable = false;
      this.warn(`${error.message}. If this run is killed, it cannot go on from here.`);
    }
  }

  /** Leaves the folder if it holds anything else. */
  remove(): void {
    try {
      removeAbandoned(this.folder);
      for (const name of readdirSync(this.folder))
        if (/^\d+\.window$/.test(name)) rmSync(join(this.folder, name));
      rmdirSync(this.folder);
    } catch (error) {
      if (codeOf(error) === undefined) throw error;
    }
  }

  private pathOf(index: number): string {
    return join(this.folder, `${index + 1}.window`);
  }
}
