import * as vscode from "vscode";
import { fullId } from "../commands/ids";
import { runInSlices, type Runner } from "../core/work";
import { conventionOf, defaultOrderOf } from "../service/actions";
import { offersAt, type Offer } from "../service/offers";
import { isLong, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("stringLists");
const TITLES: Readonly<Record<Offer, string>> = {
  sort: "Sort",
  dedupe: "Remove duplicates",
  keepSorted: "Keep sorted…",
};

export function registerLightBulb({ models }: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { triggerKind }, token) {
      const isUnasked = triggerKind === vscode.CodeActionTriggerKind.Automatic;
      if (!isUserDocument(document) || (isUnasked && isLong(document))) return [];
      const { uri } = document;
      const model = models.of(document);
      const checkpoint = (): void => {
        if (token.isCancellationRequested) throw new vscode.CancellationError();
      };
      const runner: Runner = { run: (work) => runInSlices(work, checkpoint), wait: (shared) => shared };
      const found = await offersAt(model, spansOf(model.file.text, [range])[0]!, runner);
      if (!found) return [];
      const editor = vscode.window.activeTextEditor;
      const isAtCursor =
        editor?.document === document && editor.selections.length === 1 && editor.selection.isEqual(range);
      if (
        !isAtCursor &&
        (found.target.list.isPart || !(found.target.list.info.isParsed || found.target.list.info.name))
      )
        return [];
      const args = isAtCursor ? [] : [{ uri, list: await model.file.locatorOf(found.target.list) }];
      // A command that names its list has another default order.
      const isByConvention = conventionOf(found.target.list, {}, defaultOrderOf(found.target)) !== undefined;
      return found.offers
        .filter((id) => id !== "keepSorted" || vscode.workspace.getWorkspaceFolder(uri))
        .map((id) => {
          const action = new vscode.CodeAction(TITLES[id], KIND);
          action.command = {
            title: TITLES[id],
            command: fullId(id),
            arguments: args.map((each) => (id === "sort" && isByConvention ? { ...each, order: "convention" } : each)),
          };
          return action;
        });
    },
  };
  return vscode.languages.registerCodeActionsProvider("*", provider, { providedCodeActionKinds: [KIND] });
}
