import * as vscode from "vscode";
import { type Runner } from "../core/work";
import { isMarker } from "../service/clues";
import { isParsed } from "../service/files";
import { editsOnSave } from "../service/fix-all";
import { checkDecoded } from "./guards";
import type { Services } from "./services";
import { cancellingRunner } from "./task";
import { textEditsOf } from "./writer";

/** All extensions share 1.5 s for a save, and VS Code stops asking one that overruns. */
const BUDGET_MS = 800;
/** Past these lengths the fix could not be applied, or a parser not be paused, within the budget. */
const MAX_LINES_LENGTH = 4_000_000;
const MAX_PARSED_LENGTH = 1_000_000;

export function registerFixOnSave(services: Services): vscode.Disposable {
  return vscode.workspace.onWillSaveTextDocument(({ document, reason, waitUntil }) => {
    const mode = services.settings.fixOnSave(document.uri);
    if (reason === vscode.TextDocumentSaveReason.AfterDelay || (mode !== "rules" && mode !== "all")) return;
    const hasWork = services.settings.isRuled(document.uri) || (mode === "all" && isMarker(document.getText()));
    if (hasWork) waitUntil(withinBudget((runner) => editsFor(document, mode === "all", services, runner)));
  });
}

async function editsFor(
  document: vscode.TextDocument,
  fixesMarkers: boolean,
  { models }: Services,
  runner: Runner,
): Promise<vscode.TextEdit[]> {
  const { version } = document;
  const model = models.of(document);
  const { text, profile } = model.file;
  if (text.length > (isParsed(profile.format) ? MAX_PARSED_LENGTH : MAX_LINES_LENGTH)) return [];

  await checkDecoded(document, text);
  const edits = await editsOnSave(model, fixesMarkers, runner);
  return document.version === version ? textEditsOf(document, text, edits) : [];
}

/** No edits if the work fails or runs out of time: the save goes ahead, and the list keeps its problem. */
function withinBudget(find: (runner: Runner) => Promise<vscode.TextEdit[]>): Promise<vscode.TextEdit[]> {
  const deadline = performance.now() + BUDGET_MS;
  const runner = cancellingRunner(() => performance.now() > deadline);
  return new Promise((resolve) => {
    const timer = setTimeout(() => resolve([]), BUDGET_MS);
    void find(runner)
      .then(resolve, () => resolve([]))
      .finally(() => clearTimeout(timer));
  });
}
