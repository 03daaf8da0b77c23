import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import type { Problem } from "../operations/kept/keeper";

import { rangesOf } from "./positions";

const DIAGNOSTIC_SOURCE = "String Lists";

/** The Problems panel's entries, each with the problem that it shows. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("stringLists");
  private readonly problems = new WeakMap<vscode.Diagnostic, Problem>();

  dispose(): void {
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
    if (diagnostics.length > 0) this.collection.set(uri, diagnostics);
    else this.clear(uri);
  }

  clear(uri: vscode.Uri): void {
    if (this.collection.has(uri)) this.collection.delete(uri);
  }

  get count(): number {
    return this.uris.reduce((sum, uri) => sum + this.collection.get(uri)!.length, 0);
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
