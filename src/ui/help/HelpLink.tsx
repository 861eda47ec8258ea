import type { MouseEvent, ReactNode } from "react";
import { FIGURES } from "virtual:manual/figures";
import type { Field, TableId } from "../../instance/field.ts";
import { Icon } from "../widgets/Icon.tsx";
import { fieldDefinition, figureDefinition } from "./definitions.ts";
import "./help-link.css";
import { showHelp } from "./help-state.ts";
import { helpAddress, type HelpTarget } from "./pages.ts";

/**
 * A mark that shows while the pointer is over its parent. It is no stop for Tab, and no part of a
 * label's name: the keyboard has F1 and Ctrl+K for the same definitions.
 */
export function HelpLink({ to }: { readonly to: HelpTarget }): ReactNode {
  const follow = (event: MouseEvent): void => {
    // A click on a column's header would otherwise sort it.
    event.stopPropagation();
    if (event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    showHelp(to);
  };
  return (
    <a
      className="help-link"
      href={helpAddress(to)}
      title="Show its definition"
      tabIndex={-1}
      aria-hidden
      onPointerDown={(event) => event.stopPropagation()}
      onMouseDown={(event) => event.preventDefault()}
      onClick={follow}
    >
      <Icon name="help" size={13} />
    </a>
  );
}

/** The link alone, for a label that is a button. */
export function FigureHelp({ label }: { readonly label: string }): ReactNode {
  const target = figureDefinition(label, FIGURES);
  return target && <HelpLink to={target} />;
}

export function FieldHelp(props: { readonly table: TableId; readonly field: Field }): ReactNode {
  return <HelpLink to={fieldDefinition(props.table, props.field)} />;
}

/** The label of a figure, a chart or a column, with a link if docs/guide/figures.md defines it. */
export function FigureLabel({ label }: { readonly label: string }): ReactNode {
  return (
    <>
      {label}
      <FigureHelp label={label} />
    </>
  );
}
