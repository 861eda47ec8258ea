import { Dialog as Base } from "@base-ui/react/dialog";
import { useRef, type ReactNode } from "react";
import { Button } from "./Button.tsx";

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  /** The buttons, with the main one last. */
  readonly footer?: ReactNode;
  readonly wide?: boolean;
  readonly children: ReactNode;
}

/** A modal dialog that is open while it is mounted. Focus starts on its first field. */
export function Dialog({ title, onClose, footer, wide, children }: DialogProps): ReactNode {
  const body = useRef<HTMLDivElement>(null);
  return (
    <Base.Root open onOpenChange={onClose}>
      <Base.Portal>
        <Base.Backdrop className="backdrop" />
        <Base.Popup
          className={`popup dialog ${wide ? "wide" : ""}`}
          initialFocus={() =>
            body.current?.querySelector<HTMLElement>("input, select, textarea") ?? true
          }
        >
          <div className="dialog-header">
            <Base.Title>{title}</Base.Title>
            <Button
              variant="quiet"
              className="icon-only"
              icon="close"
              aria-label="Close dialog"
              onClick={onClose}
            />
          </div>
          <div ref={body} className="dialog-body stack">
            {children}
          </div>
          {footer && <div className="dialog-footer">{footer}</div>}
        </Base.Popup>
      </Base.Portal>
    </Base.Root>
  );
}
