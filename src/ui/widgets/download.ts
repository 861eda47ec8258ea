/** Long enough for the browser to have begun reading the data. */
const KEEP_URL_MS = 60_000;

export function download(
  fileName: string,
  data: string | Uint8Array | Blob,
  type = "application/octet-stream",
): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(
    data instanceof Blob ? data : new Blob([data as BlobPart], { type }),
  );
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

/** "case118" for "case118.json.gz": the start of the name of anything made from that file. */
export function baseName(fileName: string): string {
  return fileName.replace(/(\.(json|xlsx|zip|m|txt))?(\.gz)?$/i, "") || "instance";
}

/** The like of `baseName` for what is made from all of a problem's files: never one scenario's. */
export function problemName(files: readonly { readonly name: string }[]): string {
  const [first, ...others] = files.map(({ name }) => baseName(name));
  if (others.length === 0) return first;
  const words = (name: string): string[] => name.split(/(?=[-_ .])/);
  const differs = words(first).findIndex((word, i) =>
    others.some((name) => words(name)[i] !== word),
  );
  const shared = differs < 0 ? first : words(first).slice(0, differs).join("");
  return /scenarios$/i.test(shared) ? shared : `${shared}${shared && "-"}scenarios`;
}
