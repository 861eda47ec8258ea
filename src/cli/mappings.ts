// `convert`'s saved mappings. Each table takes the one that has its headers.
import { fittingMapping, gridFor, type OpenedTable } from "../exchange/mapping/fitting.ts";
import type { Grid } from "../exchange/grid.ts";
import { readMappingFile, type Mapping } from "../exchange/mapping/mapping.ts";
import { InputError } from "../instance/input-error.ts";
import { readBytes } from "./disk.ts";

export class Mappings {
  private readonly paths: ReadonlyMap<Mapping, string>;
  private readonly used = new Set<Mapping>();

  constructor(paths: readonly string[]) {
    this.paths = new Map(paths.map((path) => [readMappingFile(readBytes(path), path), path]));
  }

  /** The table's mapping, which is empty if none fits, and the sheet that it is for. */
  take(table: OpenedTable): { mapping: Mapping; grid: Grid } {
    const mapping = fittingMapping(table, [...this.paths.keys()]) ?? {};
    this.used.add(mapping);
    return { mapping, grid: gridFor(table, mapping) };
  }

  /** A mapping that fits no table was surely meant for one, whose columns were then guessed. */
  requireAllUsed(): void {
    for (const [mapping, path] of this.paths) {
      if (!this.used.has(mapping))
        throw new InputError(`${path}: none of the tables has the headers of this mapping`);
    }
  }
}
