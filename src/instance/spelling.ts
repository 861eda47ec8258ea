/** A key without the differences that carry no meaning: letter case and spacing. */
export function fold(key: string): string {
  return key
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, "");
}

/** Edits between two words, where swapping two neighbours is one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], older[j - 2] + 1);
      }
    }
    [older, last] = [last, row];
  }
  return last[b.length];
}

const UNIT = /\([^()]*\)$/;

/**
 * The known key that this one is probably a slip for. A key in another unit is none: renaming
 * "Load (kW)" would change what its number means.
 */
export function nearestKey(key: string, known: readonly string[]): string | undefined {
  if (key.length > 80) return undefined;
  const typed = fold(key);
  const unit = UNIT.exec(typed)?.[0];
  const name = typed.replace(UNIT, "");
  let best: string | undefined;
  let least = name.length < 9 ? 2 : 3;
  for (const candidate of known) {
    const right = fold(candidate);
    if (unit !== undefined && unit !== (UNIT.exec(right)?.[0] ?? unit)) continue;
    const label = right.replace(UNIT, "");
    const forms = [label, right, label.replace(/^(min|max)imum/, "$1")];
    const close = forms.filter((form) => Math.abs(form.length - name.length) < least);
    const edits = Math.min(...close.map((form) => distance(name, form)));
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}
