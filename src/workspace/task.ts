import * as vscode from "vscode";
import { runInSlices, type Runner, type Work } from "../core/work";

const QUIET_MS = 500;

/** Runs a command's long work. After half a second it shows progress, with a button that cancels. */
export class Task implements Runner {
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hideProgress: (() => void) | undefined;
  private progress: vscode.Progress<{ message: string }> | undefined;
  private readonly cancellation = new vscode.CancellationTokenSource();

  get token(): vscode.CancellationToken {
    return this.cancellation.token;
  }

  async run<T>(work: Work<T>): Promise<T> {
    this.begin();
    return runInSlices(work, () => this.checkpoint());
  }

  wait<T>(shared: PromiseLike<T>): Promise<T> {
    this.begin();
    return new Promise((resolve, reject) => {
      const listener = this.token.onCancellationRequested(() => reject(new vscode.CancellationError()));
      void Promise.resolve(shared)
        .then(resolve, reject)
        .finally(() => listener.dispose());
    });
  }

  report(message: string): void {
    this.progress?.report({ message });
  }

  /** Throws if the user has cancelled. */
  checkpoint(): void {
    if (this.token.isCancellationRequested) throw new vscode.CancellationError();
  }

  /** Hides the progress. Further work starts the half second anew. */
  rest(): void {
    clearTimeout(this.timer);
    this.hideProgress?.();
    this.timer = this.hideProgress = this.progress = undefined;
  }

  private begin(): void {
    this.checkpoint();
    this.timer ??= setTimeout(() => {
      const hidden = new Promise<void>((resolve) => (this.hideProgress = resolve));
      const options = { location: vscode.ProgressLocation.Notification, title: "String Lists", cancellable: true };
      void vscode.window.withProgress(options, (progress, token) => {
        token.onCancellationRequested(() => this.cancellation.cancel());
        this.progress = progress;
        this.report("Working…");
        return hidden;
      });
    }, QUIET_MS);
  }
}

/** For work that nobody waits for any more once it `isOutdated`. */
export function cancellingRunner(isOutdated: () => boolean): Runner {
  const checkpoint = (): void => {
    if (isOutdated()) throw new vscode.CancellationError();
  };
  return { run: (work) => runInSlices(work, checkpoint), wait: (shared) => shared };
}

const SLICE_MS = 12;

/** For a long loop. Awaiting what it gives lets commands and keystrokes have their turn, once a slice of time is used up. */
export function pauser(): () => Promise<void> | undefined {
  let began = performance.now();
  const pause = async (): Promise<void> => {
    await new Promise((resolve) => setTimeout(resolve));
    began = performance.now();
  };
  return () => (performance.now() > began + SLICE_MS ? pause() : undefined);
}
