import { SAMPLE } from "../conventions/convention";
import type { Span } from "../core/indexes";
import { hurriedRunner } from "../core/work";
import type { FileFacts } from "../document/profile";
import type { ActionReport } from "../engine/actions/action";
import { PLAIN } from "../formats/lines/dialects";
import { wholeNumber } from "../operations/checks";
import { type Problem } from "../operations/kept/keeper";
import type { SourceReader } from "../rules/in-step/following";
import { KeptFile } from "../rules/kept-file";
import type { FileRule } from "../rules/rules";
import type { FolderSettings } from "../rules/settings";
import type { Edit } from "../text/edits";
import { MAX_DOCUMENT_LENGTH } from "../text/limits";
import { placeFinder, withUniformEnds, type UniformText } from "../text/line-ends";
import { lineEnd, lineNumber, nextLineStart, skipSpace } from "../text/lines";
import { Refusal } from "../text/refusal";
import { performOn, type ListRequest } from "./perform";
import { problemsOf, rulesWithoutList } from "./problems";

/** Which list of a file: by its name, or by a line, counted from 1, as if the cursor stood there. */
export interface ListAddress {
  readonly list?: string;
  readonly line?: number;
}

export interface Finding {
  readonly line: number;
  readonly column: number;
  readonly list: string | null;
  readonly message: string;
  readonly kind: Problem["kind"];
  /** Of a list that follows another: the item, and where its source has it or would. */
  readonly item?: string;
  readonly source?: { readonly file: string; readonly line: number; readonly column: number };
}

export interface ListSummary {
  readonly name: string;
  readonly line: number;
  readonly count: number;
  readonly keptSorted: boolean;
}

/** A file's text as it is stored, whatever its line ends, for the command line and the library. */
export class TextFile {
  readonly model: KeptFile;
  private readonly uniform: UniformText;
  /** A byte-order mark that is still part of the text. */
  private readonly mark: string;

  constructor(
    readonly text: string,
    private readonly facts: FileFacts,
    private readonly settings: FolderSettings,
    private readonly readSource?: SourceReader,
  ) {
    if (text.length > MAX_DOCUMENT_LENGTH) throw new Refusal("This text is past the limit of 50 MB for a document.");
    this.mark = text.startsWith("\ufeff") ? "\ufeff" : "";
    this.uniform = withUniformEnds(text.slice(this.mark.length));
    this.model = KeptFile.open(this.uniform, facts, settings, readSource);
  }

  withText(text: string): TextFile {
    return new TextFile(text, this.facts, this.settings, this.readSource);
  }

  /** The text after edits of the model's. */
  after(edits: readonly Edit[]): string {
    return edits.length === 0 ? this.text : this.mark + this.uniform.restore(edits);
  }

  /** The text after a command. */
  async run(
    command: ListRequest["command"],
    { line, ...args }: ListAddress & Record<string, unknown>,
  ): Promise<{ text: string; remarks: readonly string[]; error?: string; report?: ActionReport }> {
    if (line !== undefined && args.list !== undefined) throw new Refusal('Give "list" or "line", not both.');
    const selections = line === undefined ? undefined : [this.cursorOn(wholeNumber(1)(line, '"line"'))];
    const { edits, remarks, error, report } = await performOn(this.model, { command, args, selections }, hurriedRunner);
    return { text: this.after(edits), remarks, error, report };
  }

  /** What is wrong with its kept lists, in text order. */
  async findings(): Promise<Finding[]> {
    const problems = await problemsOf(this.model, hurriedRunner);
    if (problems.length === 0) return [];
    const placeOf = placeFinder(this.model.file.text);
    return problems.map(({ start, list = null, message, kind, step }) => {
      const finding = { ...placeOf(start), list, message, kind };
      if (!step) return finding;
      const source = { file: step.link.rule.home + step.link.source, line: step.line, column: step.column };
      return { ...finding, item: step.item.join("."), source };
    });
  }

  /** The rules that match the file, and that mean no list of it. */
  lackingLists(): Promise<FileRule[]> {
    return rulesWithoutList(this.model);
  }

  /** How many of its lists are kept sorted, and how many in step. */
  async keptCount(): Promise<number> {
    return (await this.sortedCount()) + this.model.following.links.length;
  }

  private async sortedCount(): Promise<number> {
    const { rules, file } = this.model;
    if (rules.length > 0) return (await this.model.kept()).keepers.length;
    const { allBlocks, findMarkers } = await import("../formats/markers");
    return allBlocks(findMarkers(file.text).blocks).length;
  }

  async lists(): Promise<ListSummary[]> {
    const { model } = this;
    const kept = new Set((await model.kept()).keepers.map(({ list }) => list.info.name));
    const listed = await model.listedLists();
    const names = new Set(listed.map(({ info }) => info.name));
    const others = (await model.file.namedLists()).filter(
      ({ info, count }) => !names.has(info.name) && (count > 1 || !/^(?:elements|attributes)$/.test(info.kind)),
    );
    const placeOf = placeFinder(model.file.text);
    return [...listed, ...others]
      .sort((a, b) => a.info.start - b.info.start)
      .map(({ info, count }) => ({
        name: info.name!,
        line: placeOf(info.start).line,
        count,
        keptSorted: kept.has(info.name),
      }));
  }

  private cursorOn(line: number): Span {
    const { text } = this.uniform;
    let start = 0;
    for (let left = line - 1; left > 0; left--) {
      start = nextLineStart(text, start);
      if (start > text.length)
        throw new Refusal(`There is no line ${line}: the file has ${lineNumber(text, text.length)}.`);
    }
    start = skipSpace(text, start, lineEnd(text, start));
    return { start, end: start };
  }
}

/**
 * Whether a file is a list of plain lines of which nothing more is known: no rule, no convention and no default order.
 * `head` is its first lines, as many as a convention looks at.
 */
export async function isPlainListFile(
  head: (lines: number) => string,
  facts: FileFacts,
  settings: FolderSettings,
): Promise<boolean> {
  const { file, rules } = KeptFile.open({ text: head(SAMPLE), eol: "\n" }, facts, settings);
  const { isOneList, format } = file.profile;
  if (isOneList !== "always" || format.dialect !== PLAIN || rules.length > 0 || settings.defaultOrder !== undefined)
    return false;
  const { naming, convention, verdict, ties } = (await file.lines()).layout;
  return !naming && !convention && !verdict && !ties;
}
