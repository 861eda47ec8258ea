// What is on screen: one section, one selection and one time cursor, shared by every view.
import { create } from "zustand";
import type { TableId } from "../../instance/field.ts";
import type { Place } from "../../instance/tables.ts";

export type Section = TableId | "overview" | "network" | "results";

export interface Selection {
  readonly table: TableId;
  /** The first is the device that the inspector shows. */
  readonly names: readonly string[];
}

export interface View {
  readonly section: Section;
  /** A tab within the section, such as the results' "prices"; "" for its first. */
  readonly tab: string;
  readonly selection: Selection | undefined;
  /** A cell that its table or form should scroll to and focus. A new object for each request. */
  readonly reveal: Place | undefined;
  /** The time cursor, counted from 0. */
  readonly step: number;
}

export const useView = create<View>(() => ({
  section: "overview",
  tab: "",
  selection: undefined,
  reveal: undefined,
  step: 0,
}));

export function showSection(section: Section, tab = ""): void {
  useView.setState({ section, tab, reveal: undefined });
}

export function select(selection: Selection | undefined): void {
  useView.setState({ selection });
}

export function setStep(step: number): void {
  useView.setState({ step });
}

/** Opens the table that holds a place, with its row selected and its cell focused. */
export function goTo(place: Place): void {
  const { table, name } = place;
  useView.setState(({ step }) => ({
    section: table,
    tab: "",
    selection: name === undefined ? undefined : { table, names: [name] },
    reveal: { ...place },
    step: place.step ?? step,
  }));
}
