import * as vscode from "vscode";
import { fullId, menuId, TREE_KEY_IDS } from "../commands/ids";
import { patientRunner } from "../core/work";
import { dedupe, targetsAt } from "../service/actions";
import { Refusal } from "../text/refusal";
import { isLong, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { Debouncer } from "./debounce";

const QUIET_MS = 60;
const MAX_DEDUPED = 2000;
/** Where we do not look, everything is offered. */
const UNKNOWN = "list movable keepable dedupes";

/**
 * Tells the editor's context menu what fits the list at the cursor, and registers the commands that only it has. A right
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
      return UNKNOWN + (settings.rulesFor(document.uri).length > 0 ? " ruled" : "");
    const model = models.of(document);
    const { list, keeper } = (await targetsAt(model, spansOf(model.file.text, selections), {}))[0]!;
    const hasDuplicates = list.count > MAX_DEDUPED || Boolean((await patientRunner.run(dedupe(list, {}))).count);
    const isKeepable =
      !keeper && list.verdict.level !== "fixed" && (list.info.name !== undefined || !list.info.isParsed);
    const words = [
      "list",
      !keeper && "movable",
      isKeepable && "keepable",
      keeper?.by === "rule" && "ruled",
      hasDuplicates && "dedupes",
    ];
    return words.filter(Boolean).join(" ");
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
    ...TREE_KEY_IDS.map((id) =>
      vscode.commands.registerCommand(menuId(id), (...passed: unknown[]) =>
        vscode.commands.executeCommand(fullId(id), ...passed),
      ),
    ),
  );
}
