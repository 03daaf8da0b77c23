import * as vscode from "vscode";
import { patientRunner } from "../core/work";
import { wordsAt } from "../service/offers";
import { Refusal } from "../text/refusal";
import { Debouncer } from "../workspace/debounce";
import { isLong, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";

const QUIET_MS = 60;

/** Where we do not look, everything is offered. */
const UNKNOWN = "list movable keepable dedupes";

/**
 * Tells the editor's context menu what fits the list at the cursor. A right
 * click that moves the cursor can open the menu before we learn of it. So Sort, Find and More are always there.
 */
export function registerEditorMenu({ models, problems, settings }: Services): vscode.Disposable {
  const debouncer = new Debouncer(QUIET_MS);
  const known = new Map<string, unknown>();
  const set = (key: string, value: unknown): void => {
    if (known.get(key) !== value) void vscode.commands.executeCommand("setContext", `stringLists.${key}`, value);
    known.set(key, value);
  };
  /** The words that the menu's conditions in `package.json` test for. */
  const describe = async ({ document, selections }: vscode.TextEditor): Promise<string> => {
    if (!isUserDocument(document) || isLong(document))
      return (
        UNKNOWN +
        (settings.rulesFor(document.uri).length > 0 ? " ruled" : "") +
        (settings.linksOf(document.uri).length > 0 ? " follows" : "")
      );
    const model = models.of(document);
    return (await wordsAt(model, spansOf(model.file.text, selections), patientRunner)).join(" ");
  };
  let round = 0;
  const update = async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    const own = ++round;
    const words =
      editor && (await describe(editor).catch((error: unknown) => (error instanceof Refusal ? "" : UNKNOWN)));
    if (own === round) set("atCursor", words ?? "");
  };
  const showStrays = (): void => {
    const uri = vscode.window.activeTextEditor?.document.uri;
    set(
      "hasStrays",
      uri !== undefined && problems.of(uri).some(({ problem }) => /^(?:order|duplicate)$/.test(problem.kind)),
    );
  };
  const schedule = (): void => debouncer.schedule("cursor", update);
  set("atCursor", UNKNOWN);
  return vscode.Disposable.from(
    debouncer,
    vscode.window.onDidChangeActiveTextEditor(() => {
      showStrays();
      schedule();
    }),
    vscode.window.onDidChangeTextEditorSelection(({ kind }) =>
      kind === vscode.TextEditorSelectionChangeKind.Mouse ? void update() : schedule(),
    ),
    vscode.languages.onDidChangeDiagnostics(showStrays),
    settings.onDidChange(schedule),
  );
}
