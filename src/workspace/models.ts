import * as vscode from "vscode";
import type { FileFacts, Profile } from "../document/profile";
import type { SourceFile } from "../document/source-file";
import type { SourceReader } from "../rules/in-step/following";
import { formatByContent, isParsed, KeptFile, MAX_PATCH_LENGTH, profileOf, releaseFile } from "../service/files";
import { isAssociated } from "../service/settings";
import { mergeEdits, type Edit } from "../text/edits";
import type { AddedFiles } from "./added-files";
import { readSource } from "./files";
import { hasTab, openDocumentOf, pathInFolder } from "./paths";
import type { Settings } from "./settings";
import { checkSource, sourceUriOf } from "./sources";

const MAX_SOURCES = 16;

interface Tracked {
  readonly document: vscode.TextDocument;
  model: KeptFile;
  /** All changes since `model` was made, as one edit of its text. */
  stale?: Edit;
}

/** The model of each document in use. A keystroke only widens a stale stretch; the model catches up when asked for. */
export class Models implements vscode.Disposable {
  private readonly tracked = new Map<string, Tracked>();
  /** The sources that were read last, which many followers ask for in turn. */
  private readonly sources = new Map<string, SourceFile>();
  private readonly listeners: vscode.Disposable;

  constructor(
    private readonly settings: Settings,
    private readonly added: AddedFiles,
  ) {
    this.listeners = vscode.Disposable.from(
      vscode.workspace.onDidChangeTextDocument((event) => this.track(event)),
      vscode.workspace.onDidCloseTextDocument(({ uri }) => this.forget(uri)),
      vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
        for (const { input } of closed) if (input instanceof vscode.TabInputText) this.release(input.uri);
      }),
      settings.onDidChange(() => this.tracked.clear()),
      settings.onDidChange(() => this.sources.clear()),
      added.onDidChange(() => this.tracked.clear()),
    );
  }

  dispose(): void {
    this.listeners.dispose();
    this.tracked.clear();
  }

  /** The model of the document as it is now. */
  of(document: vscode.TextDocument): KeptFile {
    const key = document.uri.toString();
    const eol = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
    const known = this.tracked.get(key);
    const caughtUp = known?.document === document && known.model.file.eol === eol ? catchUp(known) : undefined;
    const model =
      caughtUp && hasItsFormat(caughtUp)
        ? caughtUp
        : this.create(document.uri, document.getText(), eol, document.languageId);
    if (!document.isClosed) this.tracked.set(key, { document, model });
    return model;
  }

  /** The model of a file. One that is not open is read from disk, and not kept. */
  async read(uri: vscode.Uri): Promise<KeptFile> {
    await this.settings.load(uri);
    const document = openDocumentOf(uri);
    if (document) {
      const isKept = this.tracked.has(uri.toString());
      const model = this.of(document);
      if (!isKept) this.release(uri);
      return model;
    }
    const { text, eol } = await readSource(uri);
    return this.create(uri, text, eol, associatedLanguage(uri));
  }

  /** Takes a model that was checked before it was written, to save parsing the same text again. */
  adopt(document: vscode.TextDocument, model: KeptFile): void {
    if (document.getText() === model.file.text) this.tracked.set(document.uri.toString(), { document, model });
  }

  /** Frees the model of a file that no editor shows. */
  release(uri: vscode.Uri): void {
    if (!hasTab(uri)) this.forget(uri);
  }

  profileOf(uri: vscode.Uri): Profile {
    return profileOf(this.factsOf(uri), this.settings.of(uri));
  }

  factsOf(uri: vscode.Uri, languageId = openDocumentOf(uri)?.languageId ?? associatedLanguage(uri)): FileFacts {
    return { path: pathInFolder(uri), languageId, isUntitled: uri.scheme === "untitled", isAdded: this.added.has(uri) };
  }

  private forget(uri: vscode.Uri): void {
    this.tracked.delete(uri.toString());
    releaseFile(pathInFolder(uri));
  }

  private create(uri: vscode.Uri, text: string, eol: string, languageId: string | undefined): KeptFile {
    return KeptFile.open(
      { text, eol },
      this.factsOf(uri, languageId),
      this.settings.of(uri),
      this.sourceReaderFor(uri),
    );
  }

  /** It sees unsaved changes. */
  sourceReaderFor(follower: vscode.Uri): SourceReader {
    return async (link) => {
      await checkSource(follower, link);
      const uri = sourceUriOf(follower, link);
      const { file } = await this.read(uri);
      const known = this.sources.get(uri.toString());
      if (known?.text === file.text && known.profile.format === file.profile.format) return known;
      if (this.sources.size >= MAX_SOURCES) this.sources.clear();
      this.sources.set(uri.toString(), file);
      return file;
    };
  }

  private track({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    const key = document.uri.toString();
    const known = this.tracked.get(key);
    if (!known) return;
    for (const { rangeOffset: start, rangeLength, text } of contentChanges) {
      const stale = mergeEdits(known.model.file.text, known.stale, { start, end: start + rangeLength, text });
      if (Math.max(stale.end - stale.start, stale.text.length) > MAX_PATCH_LENGTH) return void this.tracked.delete(key);
      known.stale = stale;
    }
  }
}

/** Typing may make JSON or XML of a file that only its text gives a format, or the reverse. */
function hasItsFormat({ file: { text, profile } }: KeptFile): boolean {
  return !profile.isUnknown || formatByContent(text) === (isParsed(profile.format) ? profile.format : undefined);
}

function catchUp({ model, stale }: Tracked): KeptFile {
  return stale ? model.withFile(model.file.withChange(stale, stale.text)) : model;
}

/** The language that `files.associations` gives a file that is not open. */
function associatedLanguage(uri: vscode.Uri): string | undefined {
  const associations = vscode.workspace.getConfiguration("files").get<Record<string, string>>("associations", {});
  return Object.entries(associations).findLast(([glob]) => isAssociated(glob, uri.path))?.[1];
}
