import type { ReactNode } from "react";
import { attempt, dismiss, useNotices, type Notice } from "../../state/screen/notices.ts";
import { Banner } from "../widgets/Banner.tsx";
import { Button } from "../widgets/Button.tsx";
import { FileProgress } from "./FileProgress.tsx";

function Toast({ notice }: { readonly notice: Notice }): ReactNode {
  const { tone, message, action } = notice;
  const actions = (
    <>
      {action && (
        <Button
          compact
          onClick={() => {
            dismiss(notice);
            attempt(action.run);
          }}
        >
          {action.label}
        </Button>
      )}
      <Button
        compact
        variant="quiet"
        className="icon-only"
        icon="close"
        aria-label="Dismiss"
        onClick={() => dismiss(notice)}
      />
    </>
  );
  return (
    <div className="toast" role={tone === "error" ? "alert" : "status"}>
      <Banner tone={tone} actions={actions}>
        {message}
      </Banner>
    </div>
  );
}

export function Toasts(): ReactNode {
  return (
    <section className="toasts" aria-label="Notifications" aria-live="polite">
      <FileProgress />
      {useNotices().map((notice) => (
        <Toast key={notice.message} notice={notice} />
      ))}
    </section>
  );
}
