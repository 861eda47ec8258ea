import { instanceFrom, type Instance } from "../study/instance.ts";
import { openFile } from "../exchange/open.ts";
import { readPath } from "./folders.ts";

export async function loadInstance(path: string, content = readPath(path)): Promise<Instance> {
  return instanceFrom(await openFile(content, path), path);
}

/** In order, so that the first bad file is the one reported. */
export async function loadInstances(paths: readonly string[]): Promise<Instance[]> {
  const instances: Instance[] = [];
  for (const path of paths) instances.push(await loadInstance(path));
  return instances;
}
