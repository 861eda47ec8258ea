import { useId, type ReactNode } from "react";
import { Button } from "../../widgets/Button.tsx";
import { Dialog } from "../../widgets/Dialog.tsx";
import "./dialogs.css";

interface FormDialogProps {
  readonly title: string;
  readonly wide?: boolean;
  /** The label of the main button. */
  readonly action: string;
  /** Left out while the form cannot be applied. */
  readonly onApply: (() => void) | undefined;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A dialog that Enter in any of its fields applies. */
export function FormDialog({
  title,
  wide,
  action,
  onApply,
  onClose,
  children,
}: FormDialogProps): ReactNode {
  const id = useId();
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={id} disabled={!onApply}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog title={title} wide={wide} footer={footer} onClose={onClose}>
      <form
        id={id}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          onApply?.();
          onClose();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
