import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import type { Problem } from "../operations/kept/keeper";

import { rangesOf } from "./positions";

const DIAGNOSTIC_SOURCE = "String Lists";

/** The Problems panel's entries, each with the problem that it shows. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("stringLists");
  private readonly problems = new WeakMap<vscode.Diagnostic, Problem>();

  private readonly changed = new vscode.EventEmitter<vscode.Uri>();
  /** Fires for a file that has got or lost problems. */
  readonly onDidChange = this.changed.event;

  dispose(): void {
    this.changed.dispose();
    this.collection.dispose();
  }

  show(uri: vscode.Uri, text: string, problems: readonly Problem[]): void {
    const spans = problems.flatMap((problem) => (problem.original ? [problem, problem.original] : [problem]));
    const ranges = rangesOf(text, spans);
    const rangeOf = (span: Span): vscode.Range => ranges[spans.indexOf(span)]!;
    const diagnostics = problems.map((problem) => {
      const severity = problem.kind === "marker" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
      const diagnostic = new vscode.Diagnostic(rangeOf(problem), problem.message, severity);
      diagnostic.source = DIAGNOSTIC_SOURCE;
      diagnostic.code = problem.kind;
      if (problem.original) {
        const location = new vscode.Location(uri, rangeOf(problem.original));
        diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(location, "The first copy")];
      }
      this.problems.set(diagnostic, problem);
      return diagnostic;
    });
    if (diagnostics.length === 0) return this.clear(uri);
    this.collection.set(uri, diagnostics);
    this.changed.fire(uri);
  }

  clear(uri: vscode.Uri): void {
    if (!this.collection.has(uri)) return;
    this.collection.delete(uri);
    this.changed.fire(uri);
  }

  get uris(): vscode.Uri[] {
    const uris: vscode.Uri[] = [];
    this.collection.forEach((uri) => uris.push(uri));
    return uris;
  }

  of(uri: vscode.Uri): { diagnostic: vscode.Diagnostic; problem: Problem }[] {
    return (this.collection.get(uri) ?? []).map((diagnostic) => ({
      diagnostic,
      problem: this.problems.get(diagnostic)!,
    }));
  }
}
