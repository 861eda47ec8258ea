// JSON that has been typed and not applied. Each file has one draft at most, and a reload keeps it.
import { create } from "zustand";
import type { TypedExcerpt } from "../../instance/excerpt/plan-edit.ts";
import { readPreference, writePreference } from "../storage/preferences.ts";
import { activeFile, useWorkspace } from "./workspace.ts";

export interface JsonDraft extends TypedExcerpt {
  /** What the excerpt is of, such as "g1" or "Generators". */
  readonly title: string;
  /** Tells the excerpt from others of the same title, such as the pages of a section. */
  readonly subject: string;
}

type Drafts = Partial<Record<string, JsonDraft>>;

const useDrafts = create<Drafts>(() => readPreference<Drafts>("json-drafts", "sessionStorage"));

export const draftOf = (fileId: string): JsonDraft | undefined => useDrafts.getState()[fileId];

export function setDraft(fileId: string, draft: JsonDraft | undefined): void {
  useDrafts.setState({ [fileId]: draft });
}

/** The draft of the file on screen. */
export function useDraft(): JsonDraft | undefined {
  const fileId = useWorkspace((state) => activeFile(state)?.id ?? "");
  return useDrafts((drafts) => drafts[fileId]);
}

export function useHasDraft(): boolean {
  const fileId = useWorkspace((state) => activeFile(state)?.id ?? "");
  return useDrafts((drafts) => drafts[fileId] !== undefined);
}

addEventListener("pagehide", () =>
  writePreference("json-drafts", useDrafts.getState(), "sessionStorage"),
);
// Closing the tab would lose a draft, so the browser asks first.
addEventListener("beforeunload", (event) => {
  const files = useWorkspace.getState().studies.flatMap((study) => study.files);
  if (files.some(({ id }) => draftOf(id))) event.preventDefault();
});
