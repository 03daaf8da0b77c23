import * as vscode from "vscode";
import { isRevealed } from "../commands/running/reveal";
import { chooseLists } from "../document/choice/choose";
import { isParsed } from "../formats/format";
import type { Models } from "../workspace/models";
import { isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";

/** The list at the cursor, which the tree shows even if it is no list of strings. */
export class CursorList {
  private shown: { readonly key: string; readonly locator: string } | undefined;

  constructor(private readonly models: Models) {}

  /** What finds the list in this file, if it is there. */
  locatorIn(uri: vscode.Uri): string | undefined {
    return this.shown?.key === uri.toString() ? this.shown.locator : undefined;
  }

  /** Looks at the active editor, and returns whether another list is to be shown. */
  async update(): Promise<boolean> {
    const editor = vscode.window.activeTextEditor;
    if (!editor || !isUserDocument(editor.document)) return false;
    const key = editor.document.uri.toString();
    const locator = await this.find(editor).catch(() => undefined);
    // The last one stays while the cursor is in none, so that a click in the tree does not take rows away.
    if (locator === undefined || locator === this.locatorIn(editor.document.uri)) return false;
    this.shown = { key, locator };
    return true;
  }

  private async find(editor: vscode.TextEditor): Promise<string | undefined> {
    if (!isParsed(this.models.profileOf(editor.document.uri).format) || isRevealed(editor)) return undefined;
    const { file } = this.models.of(editor.document);
    const { list } = (await chooseLists(file, spansOf(file.text, [editor.selection]), { picksOnly: true }))[0]!;
    return list.info.isParsed && !list.info.isShown && !list.isPart && list.info.kind !== "array"
      ? file.locatorOf(list)
      : undefined;
  }
}
