import { useEffect, useState, type ReactNode } from "react";
import { attempt } from "../../state/screen/notices.ts";
import { Icon } from "../widgets/Icon.tsx";
import { droppedFiles } from "./folders.ts";
import { FILE_INPUT_ID, openFiles } from "./opening.ts";

const carriesFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes("Files") ?? false;

function open(files: File[] | Promise<File[]>): void {
  if (!Array.isArray(files)) attempt(() => files.then(open));
  else if (files.length > 0) attempt(() => openFiles(files));
}

/** Takes files dropped anywhere on the page, and holds the input behind every Open button. */
export function FileDrop(): ReactNode {
  // Each element that a drag crosses fires its own enter and leave.
  const [depth, setDepth] = useState(0);
  useEffect(() => {
    const listening = new AbortController();
    const on = (
      type: "dragenter" | "dragleave" | "dragover" | "drop",
      act?: (event: DragEvent) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!carriesFiles(event)) return;
        event.preventDefault();
        act?.(event);
      };
      addEventListener(type, listener, { signal: listening.signal });
    };
    on("dragenter", () => setDepth((now) => now + 1));
    on("dragleave", () => setDepth((now) => Math.max(0, now - 1)));
    on("dragover");
    on("drop", (event) => {
      setDepth(0);
      if (event.dataTransfer) open(droppedFiles(event.dataTransfer));
    });
    return () => listening.abort();
  }, []);
  return (
    <>
      <input
        id={FILE_INPUT_ID}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          open([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      {depth > 0 && (
        <div className="drop-overlay">
          <Icon name="upload" size={32} />
          Drop to open
        </div>
      )}
    </>
  );
}
