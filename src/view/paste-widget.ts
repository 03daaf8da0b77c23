import * as vscode from "vscode";
import { ACTIONS, targetsAt } from "../service/actions";
import { isParsed } from "../service/files";
import { planAction } from "../service/plan";
import { unlessRefused } from "../text/refusal";
import { isLong, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import type { Services } from "../workspace/services";
import { cancellingRunner } from "../workspace/task";
import { textEditsOf } from "../workspace/writer";

const KIND = vscode.DocumentDropOrPasteEditKind.Empty.append("stringLists", "items");

/** Offers Paste as Items in VS Code's own paste widget, for several lines in a list of data or code. */
export function registerPasteWidget({ models }: Services): vscode.Disposable {
  const provider: vscode.DocumentPasteEditProvider = {
    async provideDocumentPasteEdits(document, ranges, transfer, _context, token) {
      const text = await transfer.get("text/plain")?.asString();
      if (
        !text?.trim().includes("\n") ||
        ranges.length > 1 ||
        !ranges[0]!.isEmpty ||
        !isUserDocument(document) ||
        isLong(document)
      )
        return undefined;
      const model = models.of(document);
      if (!isParsed(model.file.profile.format)) return undefined;
      const targets = await unlessRefused(() =>
        targetsAt(model, spansOf(model.file.text, ranges), { aim: "add" }, "person"),
      );
      const list = targets?.[0]?.list;
      if (!list?.info.isParsed || list.layout.syntax.items.kind !== "values") return undefined;
      const plan = await planAction(
        ACTIONS.pasteItems,
        targets!,
        { text },
        cancellingRunner(() => token.isCancellationRequested),
      );
      if (!plan.isChanging) return undefined;
      const edit = new vscode.DocumentPasteEdit("", "Paste as Items", KIND);
      edit.additionalEdit = new vscode.WorkspaceEdit();
      edit.additionalEdit.set(document.uri, textEditsOf(document, model.file.text, plan.changes[0]!.change.edits));
      edit.yieldTo = [vscode.DocumentDropOrPasteEditKind.Text];
      return [edit];
    },
  };
  return vscode.languages.registerDocumentPasteEditProvider("*", provider, {
    providedPasteEditKinds: [KIND],
    pasteMimeTypes: ["text/plain"],
  });
}
