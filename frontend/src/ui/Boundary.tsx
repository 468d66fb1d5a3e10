import { Component, Suspense, type ReactNode } from "react";
import { forgetFailedReads } from "@/api/cache";
import { isInDoubt, NoAnswer, Refusal } from "@/api/client";
import { errorText } from "@/text/wording";
import { words } from "@/text/words";
import { Button } from "./buttons";
import { Notice } from "./marks";

interface Props {
  children: ReactNode;
  /** Show nothing while loading, for what may well turn out to be empty. */
  quiet?: boolean;
  /** Wraps the failure, where it stands for a whole page. */
  frame?: (failure: ReactNode) => ReactNode;
}

/** The loading and error states of all that is read or imported inside it. */
export class Boundary extends Component<Props, { error?: unknown }> {
  state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown) {
    return { error };
  }

  componentDidMount() {
    addEventListener("online", this.retryIfInDoubt);
  }

  componentDidCatch(error: unknown) {
    if (!isFromServer(error)) reportError(error);
  }

  componentWillUnmount() {
    removeEventListener("online", this.retryIfInDoubt);
    if (this.state.error) forgetFailedReads();
  }

  retryIfInDoubt = () => {
    if (isInDoubt(this.state.error)) this.retry();
  };

  retry = () => {
    // A script that failed to load, as after an upgrade, is only fetched again by a new page.
    if (!isFromServer(this.state.error)) return location.reload();
    forgetFailedReads();
    this.setState({ error: undefined });
  };

  render() {
    const { children, quiet, frame = (failure) => failure } = this.props;
    if (this.state.error) {
      return frame(
        <Notice tone="bad">
          <p>{errorText(this.state.error)}</p>
          <Button onClick={this.retry}>{words.tryAgain}</Button>
        </Notice>,
      );
    }
    const waiting = (
      <p className="loading" role="status" hidden={quiet}>
        {words.loading}
      </p>
    );
    return <Suspense fallback={waiting}>{children}</Suspense>;
  }
}

function isFromServer(error: unknown): boolean {
  return error instanceof Refusal || error instanceof NoAnswer;
}
