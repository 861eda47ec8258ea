/**
 * Writes a dump from `src/state/storage/samples/` into an empty IndexedDB, as its release left it.
 * It uses nothing from outside itself, so that a browser test can run it in the page.
 */
export async function writeDatabase(text: string): Promise<void> {
  const types: any = { Map, Float64Array, Uint32Array };
  const { version, stores } = JSON.parse(text, (_, value) => {
    if (value?.$ === "Infinity") return Infinity;
    return value?.$ ? new types[value.$](value.of) : value;
  });
  const request = indexedDB.open("uc-studio", version);
  request.addEventListener("upgradeneeded", () => {
    for (const [name, records] of Object.entries<any[]>(stores)) {
      const keyed = name === "runs" || name === "studies";
      const store = request.result.createObjectStore(name, keyed ? { keyPath: "id" } : {});
      if (name === "runs") store.createIndex("studyId", "studyId");
      for (const [key, value] of records) store.put(value, keyed ? undefined : key);
    }
  });
  await new Promise((resolve) => request.addEventListener("success", resolve));
  request.result.close();
}
