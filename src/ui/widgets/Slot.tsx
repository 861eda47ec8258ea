import { Component, Suspense, type ReactNode } from "react";
import { messageOf, notify } from "../../state/screen/notices.ts";
import { Banner } from "./Banner.tsx";
import { Button } from "./Button.tsx";

interface SlotProps {
  /** Begins a sentence: "The inspector". */
  readonly name: string;
  /** A failed view is tried again when this changes. */
  readonly resetKey?: unknown;
  /** Given, a fault is told in a notice, and this takes the view away. */
  readonly onFault?: () => void;
  readonly children: ReactNode;
}

interface SlotState {
  readonly fault: string | undefined;
  readonly resetKey: unknown;
}

/** Holds a view that may load lazily, and keeps a fault in it from the rest of the page. */
export class Slot extends Component<SlotProps, SlotState> {
  override state: SlotState = { fault: undefined, resetKey: this.props.resetKey };

  static getDerivedStateFromError(error: unknown): Partial<SlotState> {
    return { fault: messageOf(error) };
  }

  static getDerivedStateFromProps({ resetKey }: SlotProps, state: SlotState): SlotState | null {
    return resetKey === state.resetKey ? null : { fault: undefined, resetKey };
  }

  override componentDidCatch(error: unknown): void {
    if (!this.props.onFault) return;
    notify("error", `${this.props.name} failed. Your edits are kept. ${messageOf(error)}`);
    this.props.onFault();
  }

  override render(): ReactNode {
    const { fault } = this.state;
    if (fault === undefined) return <Suspense>{this.props.children}</Suspense>;
    const actions = (
      <>
        <Button compact onClick={() => this.setState({ fault: undefined })}>
          Try again
        </Button>
        <Button compact onClick={() => location.reload()}>
          Reload
        </Button>
      </>
    );
    return (
      <div role="alert">
        <Banner tone="error" actions={actions}>
          {this.props.name} failed. Your edits are kept. <span className="muted">{fault}</span>
        </Banner>
      </div>
    );
  }
}
