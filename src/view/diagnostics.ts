import * as vscode from "vscode";
import { isMarker } from "../service/clues";
import { problemsOf } from "../service/problems";
import { countBreaks } from "../text/lines";
import { messageOf } from "../text/refusal";
import { Debouncer } from "../workspace/debounce";
import { statOf } from "../workspace/files";
import { hasTab, isUserDocument, openDocumentOf } from "../workspace/paths";
import type { Services } from "../workspace/services";
import { cancellingRunner } from "../workspace/task";

const QUIET_MS = 250;

/** Reports on kept lists as the user types. A file without rules or markers never gets a model. */
export function registerDiagnostics({ models, problems, settings }: Services): vscode.Disposable {
  const debouncer = new Debouncer(QUIET_MS);
  const marked = new WeakSet<vscode.TextDocument>();
  const latest = new Map<string, symbol>();

  const check = async (uri: vscode.Uri): Promise<void> => {
    const document = openDocumentOf(uri);
    const version = document?.version;
    const hasRule = settings.isRuled(uri);
    // VS Code holds a document for minutes after its editor has closed, though the file may be gone.
    const isOnDiskOnly =
      !document ||
      (!hasTab(uri) && vscode.workspace.fs.isWritableFileSystem(uri.scheme) !== undefined && !document.isDirty);
    const isWatched = (!document || hasRule || marked.has(document)) && (!isOnDiskOnly || (await statOf(uri)));
    if (!isWatched) return problems.clear(uri);
    const mine = Symbol();
    latest.set(uri.toString(), mine);
    const isOutdated = (): boolean => latest.get(uri.toString()) !== mine || document?.version !== version;

    try {
      const model = await models.read(uri);
      if (document && !isMarker(model.file.text)) marked.delete(document);
      const found = await problemsOf(model, cancellingRunner(isOutdated));
      if (!isOutdated()) problems.show(uri, model.file.text, found);
    } catch (error) {
      if (!isOutdated()) problems.show(uri, "", [{ start: 0, end: 0, kind: "rule", message: messageOf(error) }]);
    }
  };
  const schedule = (uri: vscode.Uri): void => debouncer.schedule(uri.toString(), () => check(uri));
  const recheck = (uri: vscode.Uri): void => {
    if (problems.of(uri).length > 0) schedule(uri);
  };
  const onOpen = (document: vscode.TextDocument): void => {
    if (!isUserDocument(document)) return;
    debouncer.schedule(`open ${document.uri.toString()}`, () => {
      if (!document.isClosed && isMarker(document.getText())) marked.add(document);
      void check(document.uri);
    });
  };
  const onChange = ({ document, contentChanges }: vscode.TextDocumentChangeEvent): void => {
    if (contentChanges.length === 0 || !isUserDocument(document)) return;
    if (!marked.has(document) && addsMarker(document, contentChanges)) marked.add(document);
    if (marked.has(document) || settings.isRuled(document.uri)) schedule(document.uri);
  };

  vscode.workspace.textDocuments.forEach(onOpen);
  const watcher = vscode.workspace.createFileSystemWatcher("**/*", true);
  return vscode.Disposable.from(
    debouncer,
    watcher,
    watcher.onDidChange(recheck),
    watcher.onDidDelete(({ path }) => problems.uris.filter((uri) => uri.path.startsWith(path)).forEach(schedule)),
    vscode.workspace.onDidOpenTextDocument(onOpen),
    vscode.workspace.onDidChangeTextDocument(onChange),
    // Unsaved changes go with the document, so what stands is what the disk holds.
    vscode.workspace.onDidCloseTextDocument(({ uri }) =>
      ["untitled", "vscode-notebook-cell"].includes(uri.scheme) ? problems.clear(uri) : recheck(uri),
    ),
    settings.onDidChange(() =>
      [...problems.uris, ...vscode.workspace.textDocuments.filter(isUserDocument).map(({ uri }) => uri)].forEach(
        schedule,
      ),
    ),
  );
}

/** Looks only at what was typed, and at the lines on which it begins and ends. */
function addsMarker(document: vscode.TextDocument, changes: readonly vscode.TextDocumentContentChangeEvent[]): boolean {
  let shift = 0;
  return changes
    .toSorted((a, b) => a.rangeOffset - b.rangeOffset)
    .some(({ range, text }) => {
      const first = range.start.line + shift;
      const last = first + countBreaks(text, 0, text.length);
      shift = last - range.end.line;
      return (
        isMarker(text) ||
        [first, last].some((line) => line < document.lineCount && isMarker(document.lineAt(line).text))
      );
    });
}
