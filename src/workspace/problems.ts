import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import type { Problem } from "../operations/kept/keeper";
import { counted } from "../text/refusal";
import { sourceUriOf } from "./sources";

import { rangesOf } from "./positions";

const DIAGNOSTIC_SOURCE = "String Lists";
/** VS Code shows no more for one file. */
const MAX_SHOWN = 1000;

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

  show(uri: vscode.Uri, text: string, all: readonly Problem[]): void {
    const rest = all[MAX_SHOWN - 1];
    const more = `${counted(all.length - MAX_SHOWN + 1, "more problem")} from here on. "string-lists check" lists all.`;
    const problems = all.length > MAX_SHOWN ? [...all.slice(0, MAX_SHOWN - 1), { ...rest!, message: more }] : all;
    const spans = problems.flatMap((problem) => (problem.original ? [problem, problem.original] : [problem]));
    const ranges = rangesOf(text, spans);
    const rangeBySpan = new Map<Span, vscode.Range>(spans.map((span, at) => [span, ranges[at]!]));
    const rangeOf = (span: Span): vscode.Range => rangeBySpan.get(span)!;
    const diagnostics = problems.map((problem) => {
      const severity = problem.kind === "marker" ? vscode.DiagnosticSeverity.Error : vscode.DiagnosticSeverity.Warning;
      const diagnostic = new vscode.Diagnostic(rangeOf(problem), problem.message, severity);
      diagnostic.source = DIAGNOSTIC_SOURCE;
      diagnostic.code = problem.kind;
      if (problem.original) {
        const location = new vscode.Location(uri, rangeOf(problem.original));
        diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(location, "The first copy")];
      }
      if (problem.step) {
        const { link, line, column } = problem.step;
        const location = new vscode.Location(sourceUriOf(uri, link), new vscode.Position(line - 1, column - 1));
        const words = problem.kind === "extra" ? "The list that it follows" : "Its place in the source";
        diagnostic.relatedInformation = [new vscode.DiagnosticRelatedInformation(location, words)];
      }
      this.problems.set(diagnostic, problem);
      return diagnostic;
    });
    if (diagnostics.length === 0) return this.clear(uri);
    // VS Code drops a pending request for quick fixes whenever diagnostics are set, though they be the same.
    const shown = this.collection.get(uri) ?? [];
    if (JSON.stringify(shown.map(looksOf)) === JSON.stringify(diagnostics.map(looksOf)))
      return shown.forEach((diagnostic, at) => this.problems.set(diagnostic, problems[at]!));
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

function looksOf({ range, message, code, relatedInformation = [] }: vscode.Diagnostic): unknown {
  return [range, message, code, relatedInformation.map(({ location }) => [location.uri.path, location.range])];
}
