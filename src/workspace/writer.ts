import * as vscode from "vscode";
import { applyEdits, type Edit } from "../text/edits";
import { countBreaks } from "../text/lines";
import { changedRefusal, checkDecoded, checkEncodable, checkWritable, readOnlyRefusal } from "./guards";
import { hasTab } from "./paths";
import { rangesOf } from "./positions";

/** Edits that were worked out for one version of a document, whose text was `text`. */
export interface DocumentEdits {
  readonly document: vscode.TextDocument;
  readonly version: number;
  readonly text: string;
  readonly edits: readonly Edit[];
  /** It only follows another change, which stays in sight. VS Code gives it a tab in the background. */
  readonly isFollowing?: boolean;
}

/** Shifting a line this often costs about as much as rewriting it once. */
const SHIFTS_PER_REWRITE = 2000;
/** Nobody notices this many, and small edits keep folds and other cursors in place. */
const FREE_SHIFTS = 1e7;

/**
 * The edits as VS Code takes them. Its extension hosts insert new lines one at a time, shifting all that follow:
 * half a million lines into the middle of a million take minutes, and at the end a second. Undo inserts too.
 */
export function textEditsOf(document: vscode.TextDocument, text: string, edits: readonly Edit[]): vscode.TextEdit[] {
  const ranges = rangesOf(text, edits);
  const shifts = ranges.reduce((sum, { start, end }, at) => {
    const below = document.lineCount - 1 - end.line;
    const written = below > 1 ? countBreaks(edits[at]!.text, 0, edits[at]!.text.length) : 0;
    return sum + below * Math.max(written, end.line - start.line);
  }, 0);
  const replaced = ranges.reduce((sum, { start, end }) => sum + end.line - start.line, 0);
  const untouched = document.lineCount - (ranges[0]?.start.line ?? 0) - replaced;
  if (shifts <= FREE_SHIFTS + untouched * SHIFTS_PER_REWRITE)
    return ranges.map((range, at) => vscode.TextEdit.replace(range, edits[at]!.text));
  const toTheEnd = ranges[0]!.with({ end: document.lineAt(document.lineCount - 1).range.end });
  return [vscode.TextEdit.replace(toTheEnd, applyEdits(text, edits).slice(edits[0]!.start))];
}

/** The one place that changes users' documents: all of them in one undo step, or none. Nothing is saved. */
export async function write(changes: readonly DocumentEdits[]): Promise<void> {
  for (const { document, text, edits } of changes) {
    await checkWritable(document);
    await checkDecoded(document, text);
    await checkEncodable(document, edits);
  }
  for (const { document, isFollowing } of changes) {
    if (!isFollowing && !editorOf(document) && !hasTab(document.uri))
      await vscode.window.showTextDocument(document, { preserveFocus: true, preview: false });
  }
  // No await may come between this check and the edit: VS Code takes the version from the moment of the call.
  const outdated = changes.find(({ document, version }) => document.isClosed || document.version !== version);
  if (outdated) throw changedRefusal(outdated.document);
  const [first] = changes;
  const editor = changes.length === 1 ? editorOf(first!.document) : undefined;
  const isApplied = editor ? await editIn(editor, first!) : await editInWorkspace(changes);
  if (!isApplied) throw changedRefusal(first!.document);
  // An editor that was made read-only for the session drops an edit and reports success.
  if (first!.document.version === first!.version) throw readOnlyRefusal(first!.document);
}

function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor?.document === document,
  );
}

function editIn(editor: vscode.TextEditor, { document, text, edits }: DocumentEdits): Thenable<boolean> {
  return editor.edit((builder) => {
    for (const { range, newText } of textEditsOf(document, text, edits)) builder.replace(range, newText);
  });
}

function editInWorkspace(changes: readonly DocumentEdits[]): Thenable<boolean> {
  const edit = new vscode.WorkspaceEdit();
  for (const { document, text, edits } of changes) edit.set(document.uri, textEditsOf(document, text, edits));
  return vscode.workspace.applyEdit(edit);
}
