import { Component, type ReactNode } from "react";

interface Props {
  /** It tries again when this changes. */
  readonly resetOn: unknown;
  readonly children: ReactNode;
}

/** Keeps a part that cannot be drawn or loaded from taking the page, and the user's work, with it. */
export class Boundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ resetOn }: Props): void {
    if (this.state.error && resetOn !== this.props.resetOn) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    return (
      <p role="alert" className="message error">
        This part could not be shown: {this.state.error.message}. Your experiment is in the address bar, so it is safe
        to reload.
      </p>
    );
  }
}
