const MARKER = /(?<=^|[/\\])(gen|timeseries_pointers)\.csv(\.gz)?$/i;

/** The folders among these paths that hold RTS-GMLC's source tables, each with its final slash. */
export function sourceFolders(paths: readonly string[]): string[] {
  const folders = paths.flatMap((path) => (MARKER.test(path) ? path.replace(MARKER, "") : []));
  const isSource = (folder: string, i: number): boolean =>
    /sourcedata[/\\]$/i.test(folder) || folders.indexOf(folder) < i;
  return [...new Set(folders.filter(isSource))];
}
