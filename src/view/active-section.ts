import * as vscode from "vscode";
import { isRevealed } from "../commands/running/reveal";
import { chooseLists } from "../service/actions";
import { fileNameOf, isUserDocument } from "../workspace/paths";
import { spansOf } from "../workspace/positions";
import { needsAttention } from "./file-rows";
import { TreeNode } from "./nodes";
import { Section } from "./section";

/** The list at the cursor, and the item there. */
export interface CursorPlace {
  readonly uri: vscode.Uri;
  readonly locator: string;
  readonly index?: number;
}

/** The lists of the active editor. A file that is one list is a row, and of any other the lists are the top level. */
export class ActiveSection extends Section {
  private file: TreeNode | undefined;
  /** The last list that held the cursor stays while it is in none, so that a click in the view takes no rows away. */
  private atCursor: string | undefined;
  private locatorsShown: readonly string[] = [];

  get uri(): vscode.Uri | undefined {
    return this.file?.uri;
  }

  nodeOf(uri: vscode.Uri): TreeNode | undefined {
    return this.file?.id === uri.toString() ? this.file : undefined;
  }

  async refreshFile(uri: vscode.Uri): Promise<void> {
    if (this.nodeOf(uri) && this.shown.hasOutdatedChildren(uri)) this.refreshAll();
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
    const isNewList = place && place.locator !== fileNameOf(place.uri) && !this.locatorsShown.includes(place.locator);
    if (isOtherFile) this.file = uri && TreeNode.ofFile(uri, "activeFile");
    if (isOtherFile || (isNewList && place.locator !== this.atCursor)) {
      this.atCursor = place?.locator;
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
    this.locatorsShown = rows.flatMap(({ details }) => details.branch?.locators ?? []);
    if (!this.isOneList(file)) return rows;
    const isHidden = this.options.isFiltered && !(await needsAttention(await this.services.models.read(file.uri)));
    return isHidden ? [] : [file];
  }

  protected async isWorthReading(): Promise<boolean> {
    return true;
  }

  protected override locatorAtCursor(): string | undefined {
    return this.atCursor;
  }

  private isOneList({ uri }: TreeNode): boolean {
    return this.services.models.profileOf(uri).isOneList !== "never";
  }

  private async placeAt({ document, selection }: vscode.TextEditor): Promise<CursorPlace | undefined> {
    const model = this.services.models.of(document);
    const { file } = model;
    const [cursor] = spansOf(file.text, [new vscode.Range(selection.active, selection.active)]);
    const { list: chosen } = (await chooseLists(file, [cursor!], { picksOnly: true }))[0]!;
    const list = (await model.keeperOf(chosen))?.list ?? chosen;
    const locator = list.info.isParsed ? await file.locatorOf(list) : list.info.name;
    return locator === undefined
      ? undefined
      : { uri: document.uri, locator, index: list.isPart ? undefined : list.itemsAt(cursor!)[0] };
  }
}
