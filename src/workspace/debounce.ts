import type * as vscode from "vscode";

/** Runs the last action given for each key, once that key has been quiet for a while. */
export class Debouncer implements vscode.Disposable {
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();

  constructor(private readonly delayMs: number) {}

  schedule(key: string, action: () => unknown): void {
    clearTimeout(this.timers.get(key));
    const run = (): void => {
      this.timers.delete(key);
      action();
    };
    this.timers.set(key, setTimeout(run, this.delayMs));
  }

  dispose(): void {
    this.timers.forEach((timer) => clearTimeout(timer));
  }
}
