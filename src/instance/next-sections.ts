import { asObject, isList, isObject, type Json, type JsonObject } from "./json.ts";

const SHUNTS = "Shunt devices";

/** Sections of the format's next version, which are kept whole and not modelled. */
export const NEXT_SECTIONS = [SHUNTS] as const;

/** A shunt's conductance draws real power; its susceptance matters only in an AC model. */
function drawsPower(shunt: Json): boolean {
  const conductance = asObject(shunt).get("Conductance (p.u.)") ?? 0;
  return isList(conductance) ? conductance.some((value) => value !== 0) : conductance !== 0;
}

export function unmodelledSections(doc: JsonObject): { key: string; changesOptimum: boolean }[] {
  return NEXT_SECTIONS.flatMap((key) => {
    const section = doc.get(key);
    const rows = isObject(section) || isList(section) ? [...section.values()] : [];
    if (rows.length === 0) return [];
    return { key, changesOptimum: key !== SHUNTS || rows.some(drawsPower) };
  });
}
