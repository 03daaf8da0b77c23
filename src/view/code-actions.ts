import * as vscode from "vscode";
import type { EditorCommandId } from "../commands/listings";
import { contains } from "../core/indexes";
import { patientRunner } from "../core/work";
import { fullId } from "../service/actions";
import { isMarker } from "../service/clues";
import { resolveConflicts } from "../service/conflicts";
import { editsOnSave } from "../service/fix-all";
import { Refusal } from "../text/refusal";
import { stagedTextOf } from "../workspace/git";
import { checkDecoded } from "../workspace/guards";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { textEditsOf } from "../workspace/writer";
import { stepFixes } from "./step-fixes";

const FIX_ALL = vscode.CodeActionKind.SourceFixAll.append("stringLists");
/** How many lines above the cursor are searched for the start of a conflict. */
const CONFLICT_REACH = 500;
const FIX_ALL_TITLE = "Put every kept-sorted list in order";

export function registerCodeActions(services: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { only }) {
      if (only?.intersects(FIX_ALL)) return fixAllAction(document, services);
      return [
        ...quickFixes(document.uri, range, services),
        ...stepFixes(document.uri, range, services),
        ...(await mergeAction(document, range, services)),
      ];
    },
  };
  return vscode.languages.registerCodeActionsProvider("*", provider, {
    providedCodeActionKinds: [vscode.CodeActionKind.QuickFix, FIX_ALL],
  });
}

function quickFixes(uri: vscode.Uri, range: vscode.Range, { problems }: Services): vscode.CodeAction[] {
  const fixable = problems
    .of(uri)
    .filter(({ problem }) => !problem.step && (problem.kind === "order" || problem.kind === "duplicate"));
  const here = fixable.filter(
    ({ diagnostic }) => diagnostic.range.start.line <= range.end.line && range.start.line <= diagnostic.range.end.line,
  );
  if (here.length === 0) return [];
  const action = (title: string, id: EditorCommandId, list: string | undefined): vscode.CodeAction => {
    const fix = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
    fix.command = { title, command: fullId(id), arguments: [{ uri, list }] };
    fix.diagnostics = here.map(({ diagnostic }) => diagnostic);
    return fix;
  };
  const { list, kind } = here[0]!.problem;
  const first = action(
    kind === "duplicate" ? "Remove duplicates and sort this list" : "Sort this list",
    "fixAll",
    list,
  );
  first.isPreferred = true;
  return fixable.every(({ problem }) => problem.list === list)
    ? [first]
    : [first, action(FIX_ALL_TITLE, "fixAll", undefined)];
}

/** Whether a conflict begins at or above `line`, and has not ended. It is asked at every move of the cursor. */
function isInConflict(document: vscode.TextDocument, line: number): boolean {
  for (let above = line; above >= Math.max(0, line - CONFLICT_REACH); above--) {
    const { text } = document.lineAt(above);
    if (text.startsWith("<<<<<<<")) return true;
    if (text.startsWith(">>>>>>>") && above < line) return false;
  }
  return false;
}

/** For a merge conflict that lies in a list. */
async function mergeAction(
  document: vscode.TextDocument,
  range: vscode.Range,
  { models, problems }: Services,
): Promise<vscode.CodeAction[]> {
  const { uri, version } = document;
  const own = problems.of(uri).filter(({ problem }) => problem.kind === "conflict");
  if (own.length === 0 && !isInConflict(document, range.start.line)) return [];
  try {
    const model = models.of(document);
    const { text, eol, conflicts } = model.file;
    const conflict = conflicts.find((each) => contains(each, spansOf(text, [range.with({ end: range.start })])[0]!));
    if (!conflict) return [];
    const baseText = await stagedTextOf(uri, "base", eol);
    const here = await resolveConflicts(model, patientRunner, baseText, conflict);
    await checkDecoded(document, text);
    if (document.version !== version) return [];
    const action = new vscode.CodeAction(
      `Merge both sides in order${here.hasBase ? "" : " (keeps every item of both)"}`,
      vscode.CodeActionKind.QuickFix,
    );
    if (here.count === 0) action.disabled = { reason: here.left[0]!.reason };
    else action.edit = new vscode.WorkspaceEdit();
    action.edit?.set(uri, textEditsOf(document, text, here.change.edits));
    action.diagnostics = own
      .filter(({ problem }) => problem.start === conflict.start)
      .map(({ diagnostic }) => diagnostic);
    action.isPreferred = here.count > 0;
    const all = new vscode.CodeAction(
      here.count > 0 ? "Merge the other conflicts of lists too" : "Merge what can be merged, and say why not the rest",
      vscode.CodeActionKind.QuickFix,
    );
    all.command = { title: all.title, command: fullId("resolveConflicts"), arguments: [uri] };
    return here.count < conflicts.length ? [action, all] : [action];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

/** It carries its edit, so that `editor.codeActionsOnSave` can apply it to a document in the background. */
async function fixAllAction(
  document: vscode.TextDocument,
  { models, settings }: Services,
): Promise<vscode.CodeAction[]> {
  const { uri, version } = document;
  if (!settings.isRuled(uri) && !isMarker(document.getText())) return [];
  const model = models.of(document);

  try {
    await checkDecoded(document, model.file.text);
    const edits = await editsOnSave(model, true, patientRunner);
    if (edits.length === 0 || document.version !== version) return [];
    const action = new vscode.CodeAction(FIX_ALL_TITLE, FIX_ALL);
    action.edit = new vscode.WorkspaceEdit();
    action.edit.set(uri, textEditsOf(document, model.file.text, edits));
    return [action];
  } catch {
    // The list keeps its problem, and the command says why it cannot be fixed.
    return [];
  }
}
