import * as vscode from "vscode";
import { isRevealed } from "../commands/running/reveal";
import type { ListReference } from "../document/reference";
import { afterEdits, keyOfReference, referenceTo, targetsAt, widened } from "../service/actions";
import type { Edit } from "../text/edits";
import { fileNameOf, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import { needsAttention } from "./file-rows";
import { TreeNode } from "./nodes";
import { Section } from "./section";

/** The list at the cursor, and the item there. */
export interface CursorPlace {
  readonly uri: vscode.Uri;
  readonly reference: ListReference;
  readonly index?: number;
}

/** The lists of the active editor. A file that is one list is a row, and of any other the lists are the top level. */
export class ActiveSection extends Section {
  private file: TreeNode | undefined;
  /** The last list that held the cursor stays while it is in none, so that a click in the view takes no rows away. */
  private atCursor: ListReference | undefined;
  private keysShown: readonly string[] = [];

  get uri(): vscode.Uri | undefined {
    return this.file?.uri;
  }

  nodeOf(uri: vscode.Uri): TreeNode | undefined {
    return this.file?.id === uri.toString() ? this.file : undefined;
  }

  async refreshFile(uri: vscode.Uri): Promise<void> {
    if (this.nodeOf(uri) && this.shown.hasOutdatedChildren(uri)) this.refreshAll();
  }

  /** Keeps hold of the list at the cursor while its file is edited. */
  noteEdits(edits: readonly Edit[]): void {
    this.atCursor &&= afterEdits(this.atCursor, edits);
  }

  /** Shows the active editor's file, and the list at its cursor. Gives that place, unless the view itself chose it. */
  async followEditor(): Promise<CursorPlace | undefined> {
    const editor = vscode.window.activeTextEditor;
    // The focus may be in an output channel, which takes nothing away.
    if (editor && !isUserDocument(editor.document)) return undefined;
    const uri = editor?.document.uri;
    const place = editor && !isRevealed(editor) ? await this.placeAt(editor).catch(() => undefined) : undefined;
    if (editor !== vscode.window.activeTextEditor) return undefined;
    const isOtherFile = this.file?.id !== uri?.toString();
    const key = place && keyOfReference(place.reference);
    const isNewList = place && place.reference.name !== fileNameOf(place.uri) && !this.keysShown.includes(key!);
    if (isOtherFile) this.file = uri && TreeNode.ofFile(uri, "activeFile");
    if (isOtherFile || (isNewList && key !== (this.atCursor && keyOfReference(this.atCursor)))) {
      this.atCursor = place?.reference;
      this.refreshAll();
    } else if (uri) {
      await this.refreshFile(uri);
    }
    return place;
  }

  override getParent({ parent }: TreeNode): TreeNode | undefined {
    return parent?.isFile && !this.isOneList(parent) ? undefined : parent;
  }

  protected async topRows(): Promise<TreeNode[]> {
    const { file } = this;
    if (!file) return [];
    const rows = await this.getChildren(file);
    this.keysShown = rows.flatMap(({ details }) => details.branch?.listKeys ?? []);
    if (!this.isOneList(file)) return rows;
    const isHidden = this.options.isFiltered && !(await needsAttention(await this.services.models.read(file.uri)));
    return isHidden ? [] : [file];
  }

  protected async isWorthReading(): Promise<boolean> {
    return true;
  }

  protected override listAtCursor(): ListReference | undefined {
    return this.atCursor;
  }

  private isOneList({ uri }: TreeNode): boolean {
    return this.services.models.profileOf(uri).isOneList !== "never";
  }

  private async placeAt({ document, selection }: vscode.TextEditor): Promise<CursorPlace | undefined> {
    const model = this.services.models.of(document);
    const { file } = model;
    const [cursor] = spansOf(file.text, [new vscode.Range(selection.active, selection.active)]);
    const chosen = (await targetsAt(model, [cursor!], { picksOnly: true, aim: "list" }, "person"))[0]!;
    const { list, picked } = widened(chosen);
    // Other lines of code are a list only to someone who asks.
    if (!list.info.isParsed && list.info.name === undefined && list.count < 2 && !list.layout.topic) return undefined;
    return {
      uri: document.uri,
      reference: await referenceTo(file, list),
      index: list.isPart && list.info.name ? undefined : picked[0],
    };
  }
}
