import { useEffect, useRef, useState, type ReactNode } from "react";
import {
  LINK_NAME,
  linkLength,
  MAX_LINK_LENGTH,
  writeLink,
} from "../../exchange/study-file/link.ts";
import { listed } from "../../instance/wording.ts";
import { attempt, messageOf } from "../../state/screen/notices.ts";
import { gatherForLink } from "../../state/share/gather-studies.ts";
import { readPreference, writePreference } from "../../state/storage/preferences.ts";
import { writeStudyFile } from "../../state/workers/files-client.ts";
import type { Study } from "../../state/workspace/workspace.ts";
import { formatNumber } from "../../study/wording/format.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { Dialog } from "../widgets/Dialog.tsx";
import { saveStudyFile } from "./save-studies.ts";
import "./share.css";

const LOCAL_HOST = /^https?:\/\/((.+\.)?localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)(:\d+)?(\/|$)/i;
/** Some mail and chat programs wrap or cut an address that is longer than this. */
const SAFE_LENGTH = 2000;

const thisSite = (): string => location.origin + location.pathname;

function LinkFields({ packed }: { readonly packed: Uint8Array }): ReactNode {
  const [typed, setTyped] = useState(() => readPreference<{ site: string }>("share").site ?? "");
  const [copied, setCopied] = useState<string>();
  const box = useRef<HTMLInputElement>(null);
  const other = LOCAL_HOST.test(thisSite()) && typed.trim();
  const site = other ? other.replace(/^(?!https?:\/\/)/i, "https://") : thisSite();
  const link = writeLink(packed, site);
  const copy = async (): Promise<void> => {
    // A page that is not served securely has no clipboard, and leaves the link selected for Ctrl+C.
    box.current?.select();
    if (!isSecureContext) throw new Error("Press Ctrl+C to copy the selected link.");
    await navigator.clipboard.writeText(link);
    setCopied(link);
  };
  return (
    <>
      <div className="row">
        <input
          ref={box}
          readOnly
          className="input spacer"
          aria-label="Link"
          value={link}
          onFocus={({ target }) => target.select()}
        />
        <Button
          autoFocus
          variant="primary"
          icon={copied === link ? "check" : "copy"}
          onClick={() => attempt(copy)}
        >
          {copied === link ? "Copied" : "Copy"}
        </Button>
      </div>
      <p className="small muted">
        {formatNumber(linkLength(packed))} of at most {formatNumber(MAX_LINK_LENGTH)} characters.
        {link.length > SAFE_LENGTH &&
          " Some mail and chat programs cut a link this long. The reader is then told so."}
      </p>
      {LOCAL_HOST.test(site) && (
        <Banner tone="warning">
          This link points at localhost, so it opens only on a computer that runs UC Studio at{" "}
          {site}. For anyone else, name a hosted copy below, or send a study file.
        </Banner>
      )}
      {LOCAL_HOST.test(thisSite()) && (
        <label className="share-site">
          Where the reader opens UC Studio
          <input
            className="input"
            type="url"
            placeholder={thisSite()}
            value={typed}
            onChange={({ target }) => {
              setTyped(target.value);
              writePreference("share", { site: target.value });
            }}
          />
        </label>
      )}
    </>
  );
}

interface LinkDialogProps {
  readonly study: Study;
  readonly onClose: () => void;
}

export function LinkDialog({ study, onClose }: LinkDialogProps): ReactNode {
  const [studies] = useState(() => gatherForLink(study));
  const [packed, setPacked] = useState<Uint8Array>();
  const [fault, setFault] = useState<string>();
  useEffect(() => {
    writeStudyFile(studies, LINK_NAME).then(setPacked, (error) => setFault(messageOf(error)));
  }, [studies]);
  const names = listed(studies.flatMap(({ scenarios }) => scenarios.map(({ name }) => name)));
  const tooLong = packed && linkLength(packed) > MAX_LINK_LENGTH;
  const saveFile = (): void => {
    onClose();
    attempt(() => saveStudyFile(study));
  };
  const footer = (
    <Button variant={tooLong ? "primary" : "default"} icon="download" onClick={saveFile}>
      Save a study file instead
    </Button>
  );
  return (
    <Dialog title="Share as a link" onClose={onClose} footer={footer}>
      {tooLong ? (
        <Banner tone="info">
          This is too large for a link: it would take {formatNumber(linkLength(packed))} characters,
          and the limit is {formatNumber(MAX_LINK_LENGTH)}. A study file holds it, with your edits
          and runs, and opens when it is dropped on the page.
        </Banner>
      ) : (
        <>
          <p className="share-contents">
            The link holds {names} with your edits and solve settings, but no runs. The data is in
            the link itself: no server receives it, and whoever has the link can read it.
          </p>
          {packed && <LinkFields packed={packed} />}
          {fault && <Banner tone="error">{fault}</Banner>}
          {!packed && !fault && <p className="muted">Making the link…</p>}
        </>
      )}
    </Dialog>
  );
}
