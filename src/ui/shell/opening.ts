// Every way into the app ends here: each file is read, then sent to the part that takes its kind.
import { readFile } from "../../state/workers/files-client.ts";
import type { ReadFile } from "../../state/workers/files.worker.ts";
import { messageOf, notify, useNotices } from "../../state/screen/notices.ts";
import { ownFile, returnTo, type OwnFile } from "../../state/workspace/own-file.ts";
import { everythingSaved } from "../../state/storage/autosave.ts";
import { keepDropped } from "../../state/storage/dropped-files.ts";
import { groupScenarios } from "../../state/workspace/scenarios.ts";
import { openStudy, showStudy, useWorkspace, type Study } from "../../state/workspace/workspace.ts";
import { chooseFolder, sourcesOf } from "./folders.ts";
import { namesakesOf } from "./solution-owner.ts";

export const FILE_INPUT_ID = "open-files";

type Named = ReadFile & { readonly name: string };

export function pickFiles(): void {
  document.getElementById(FILE_INPUT_ID)?.click();
}

const refuse = (error: unknown): void => void notify("error", messageOf(error));

function openInstances(
  instances: readonly Extract<Named, { kind: "instance" }>[],
  read: readonly Named[],
): void {
  const solutions = read.flatMap((file) => (file.kind === "solution" ? [file.json] : []));
  const groups = groupScenarios(instances, solutions);
  for (const group of groups) openStudy(group);
  if (groups.length > 1) {
    showStudy(useWorkspace.getState().studies.at(-groups.length)?.id);
    notify(
      "info",
      `Opened as ${groups.length} separate instances; the file menu switches between them, or joins them as scenarios.`,
    );
  }
}

/**
 * A solution goes to the one of `studies` that it is named after. Without such a name it goes to
 * `usual`, unless it came with several instances, where that would be a guess.
 */
function ownerOf(
  file: Named,
  studies: readonly Study[],
  usual: OwnFile | undefined,
  mustMatch: boolean,
): OwnFile | undefined {
  if (file.kind !== "solution" && file.kind !== "solver-solution") return usual;
  const [study, ...rivals] = namesakesOf(file.name, studies);
  if (study && rivals.length === 0)
    return { studyId: study.id, fileId: study.activeFileId, name: study.files[0].name };
  if (!mustMatch) return usual;
  throw new Error(
    `${file.name}: its name does not tell which of the instances it solves. Show that one, and drop the solution again.`,
  );
}

/** Applies a solution or a table to its instance, even if another has come on screen meanwhile. */
async function applyToInstance(file: Named, instance: OwnFile | undefined): Promise<void> {
  if (file.kind === "solution" || file.kind === "solver-solution") {
    const { openSolution } = await import("../results/files/solution-files.ts");
    returnTo(instance);
    await openSolution(file.name, file);
  } else if (file.kind === "table") {
    const { importTable } = await import("../exchange/import-table.tsx");
    returnTo(instance);
    importTable(file);
  }
}

async function openBatch(files: readonly File[]): Promise<void> {
  useNotices.setState((all) => all.filter(({ tone }) => tone !== "error"), true);
  const droppedOn = ownFile();
  const read: Named[] = [];
  const sources = sourcesOf(files);
  for (const source of sources) {
    try {
      const opened = await readFile(source);
      if (!opened) return;
      read.push({ ...opened, name: source.name });
    } catch (error) {
      refuse(error);
    }
  }
  const instances = read.filter((file) => file.kind === "instance");
  const studyFiles = read.filter((file) => file.kind === "study");
  const opensAny = instances.length + studyFiles.length > 0;
  // What came with a refused file was meant for it, and not for what is already open.
  if (!opensAny && read.length < sources.length) return;
  const before = useWorkspace.getState().studies.length;
  for (const { studies, name } of studyFiles) {
    const { openStudies } = await import("../../state/share/open-studies.ts");
    await openStudies(studies, name).catch(refuse);
  }
  openInstances(instances, read);
  // A file dropped alone is for the instance on screen, whatever its name.
  const { studies } = useWorkspace.getState();
  const candidates = studies.slice(opensAny || read.length === 1 ? before : 0);
  const instance = opensAny ? ownFile() : droppedOn;
  if (instances[0]?.format === "matpower") {
    const { offerCaseEdits } = await import("../exchange/CaseOffer.tsx");
    returnTo(instance);
    offerCaseEdits();
  } else if (instances[0]?.format === "pglib-uc") {
    const { offerPglibRules } = await import("../exchange/offer-pglib-rules.ts");
    returnTo(instance);
    offerPglibRules();
  } else if (instances[0]?.format === "rts-gmlc") {
    const { offerSeries } = await import("../exchange/SeriesOffer.tsx");
    const source = sources.find(({ name }) => name === instances[0].name);
    returnTo(instance);
    if (source) offerSeries(source, instances[0].doc);
  }
  // A series may need the devices of a table that came with it.
  const isSeries = (file: Named): number => Number(file.kind === "table" && file.isSeries);
  for (const file of read.toSorted((a, b) => isSeries(a) - isSeries(b))) {
    try {
      await applyToInstance(file, ownerOf(file, candidates, instance, studies.length > before + 1));
    } catch (error) {
      refuse(error);
    }
  }
}

let queue = Promise.resolve();

/** Never rejects. Files open in the order in which they were dropped, however long each takes. */
export function openFiles(files: readonly File[]): Promise<void> {
  queue = queue.then(() => openBatch(files)).catch(refuse);
  void keepDropped(files, queue.then(everythingSaved));
  return queue;
}

export async function pickFolder(): Promise<void> {
  const files = await chooseFolder();
  if (files.length > 0) await openFiles(files);
}

async function fetchFile(address: string): Promise<File> {
  const url = new URL(address, location.href);
  if (url.origin !== location.origin || !url.protocol.startsWith("http")) {
    throw new Error(`${address}: only files on this site can be opened by their address`);
  }
  const name = decodeURIComponent(url.pathname.slice(url.pathname.lastIndexOf("/") + 1));
  const response = await fetch(url, { cache: "no-store", mode: "same-origin" }).catch(
    () => undefined,
  );
  if (!response?.ok) {
    throw new Error(
      `${name}: cannot be fetched: ${response ? `status ${response.status}` : "the server does not answer"}`,
    );
  }
  return new File([await response.blob()], name);
}

export async function openAddresses(addresses: readonly string[]): Promise<void> {
  await openFiles(await Promise.all(addresses.map(fetchFile)));
}

/** Opens `?open=a.json&open=b.json`, and drops it from the address so that a reload keeps the edits. */
export async function openLinkedFiles(): Promise<void> {
  const url = new URL(location.href);
  const addresses = url.searchParams.getAll("open");
  if (addresses.length === 0) return;
  url.searchParams.delete("open");
  history.replaceState(null, "", url);
  await openAddresses(addresses);
}
