import * as vscode from "vscode";
import type { Span } from "../core/indexes";
import type { Problem } from "../operations/kept/keeper";

export const DIAGNOSTIC_SOURCE = "String Lists";

/** The Problems panel's entries, each with the problem that it shows. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("stringLists");
  private readonly problems = new WeakMap<vscode.Diagnostic, Problem>();

  dispose(): void {
    this.collection.dispose();
  }

  /** `problems` are in text order. */
  show(uri: vscode.Uri, text: string, problems: readonly Problem[]): void {
    const spans = problems.flatMap((problem) => (problem.original ? [problem, problem.original] : [problem]));
    const positions = positionsOf(
      text,
      spans.flatMap(({ start, end }) => [start, end]),
    );
    const rangeOf = ({ start, end }: Span): vscode.Range =>
      new vscode.Range(positions.get(start)!, positions.get(end)!);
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

/** Positions in a text that may have no document, found in one pass. */
function positionsOf(text: string, offsets: readonly number[]): Map<number, vscode.Position> {
  const positions = new Map<number, vscode.Position>();
  let line = 0;
  let start = 0;
  for (const offset of offsets.toSorted((a, b) => a - b)) {
    for (let end = text.indexOf("\n", start); end >= 0 && end < offset; end = text.indexOf("\n", start)) {
      start = end + 1;
      line++;
    }
    positions.set(offset, new vscode.Position(line, offset - start));
  }
  return positions;
}
