import * as vscode from "vscode";

/**
 * Keeps the refresh of a row apart from the children that are on their way to the window.
 *
 * A refresh makes the extension host forget the row's children, and tells the window to ask for them again. If the
 * window reads that message before it has stored an earlier answer, it keeps that answer and does not ask. It then
 * shows rows that the host no longer knows, and each of them opens with nothing below it.
 */
export class Handover {
  private readonly pending = new Set<Promise<unknown>>();

  /** Notes a request of the window's that is being answered. */
  track<T>(answer: Promise<T>): Promise<T> {
    const forget = (): unknown => this.pending.delete(answer);
    this.pending.add(answer);
    answer.then(forget, forget);
    return answer;
  }

  /** Resolves once no answer is being worked out. */
  async idle(): Promise<void> {
    while (this.pending.size > 0) await Promise.allSettled(this.pending);
  }

  /** Resolves once the window has stored every answer that was given so far. It reads its messages in order. */
  async delivered(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    await vscode.commands.executeCommand("noop");
  }
}
