import * as vscode from "vscode";
import { Address } from "../commands/running/address";
import { fullId, placeOf, referenceTo } from "../service/actions";
import { offersAt, type Offer } from "../service/offers";
import { withoutIcons } from "../workspace/messages";
import { isLong, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { cancellingRunner } from "../workspace/task";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("stringLists");
const TITLES: Readonly<Record<Offer["command"], string>> = {
  sort: "Sort",
  dedupe: "Remove duplicates",
  keepSorted: "Keep sorted…",
};

export function registerLightBulb({ models }: Services): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, { triggerKind }, token) {
      const isUnasked = triggerKind === vscode.CodeActionTriggerKind.Automatic;
      if (!isUserDocument(document) || (isUnasked && isLong(document))) return [];
      const model = models.of(document);
      const runner = cancellingRunner(() => token.isCancellationRequested);
      const offers = await offersAt(model, spansOf(model.file.text, [range])[0]!, runner);
      const editor = vscode.window.activeTextEditor;
      const isAtCursor =
        editor?.document === document && editor.selections.length === 1 && editor.selection.isEqual(range);
      const hasTwoLists = offers.some(({ isNearChoice }) => isNearChoice);
      const actions = await Promise.all(
        offers.map((offer) => actionsFor(document.uri, offer, isAtCursor, hasTwoLists)),
      );
      return actions.flat();
    },
  };
  return vscode.languages.registerCodeActionsProvider("*", provider, { providedCodeActionKinds: [KIND] });
}

/** One action, or none where its command could not find the list again. */
async function actionsFor(
  uri: vscode.Uri,
  { command, target, isNearChoice }: Offer,
  isAtCursor: boolean,
  isNamed: boolean,
): Promise<vscode.CodeAction[]> {
  const { list, model } = target;
  const isByCursor = isAtCursor && !isNearChoice;
  if (!isByCursor && list.isPart && list.layout.topic === undefined) return [];
  if (command === "keepSorted" && !vscode.workspace.getWorkspaceFolder(uri)) return [];
  const place =
    isNamed && command !== "keepSorted" ? `${command === "sort" ? "" : " of"} ${withoutIcons(placeOf([list]))}` : "";
  const action = new vscode.CodeAction(TITLES[command] + place, KIND);
  const args = isByCursor ? [] : [new Address(uri, await referenceTo(model.file, list))];
  action.command = { title: action.title, command: fullId(command), arguments: args };
  return [action];
}
