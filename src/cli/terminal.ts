/** A name in a file may hold a line break or an escape sequence, which must stay text. */
export function plain(line: string): string {
  return line.replace(/\p{Cc}/gu, (c) => `\\x${c.charCodeAt(0).toString(16).padStart(2, "0")}`);
}

const text = (lines: readonly string[]): string => lines.map((line) => `${plain(line)}\n`).join("");

/** The answer, on standard output. */
export function print(lines: string | readonly string[]): void {
  process.stdout.write(text([lines].flat()));
}

/** Progress, notes and reasons, on standard error. */
export function report(lines: string | readonly string[]): void {
  process.stderr.write(text([lines].flat()));
}

export function printJson(value: object): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Lines up cells: the first `left` columns to the left, and the rest to the right. */
export function aligned(rows: readonly (readonly string[])[], left = 1): string[] {
  const widths = (rows[0] ?? []).map((_, i) =>
    rows.reduce((widest, row) => Math.max(widest, row[i].length), 0),
  );
  const pad = (cell: string, i: number): string =>
    i < left ? cell.padEnd(widths[i]) : cell.padStart(widths[i]);
  return rows.map((row) => row.map(pad).join("  ").trimEnd());
}
