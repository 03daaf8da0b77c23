import { withConventions } from "../conventions";
import { conventionsFor } from "../conventions/index";
import { contains, overlaps, type Span } from "../core/indexes";
import { once } from "../core/once";
import { finish, runInSlices, type Work } from "../core/work";
import { isParsed } from "../formats/format";
import { foundIn, type Scope } from "../formats/found";
import { readLanguageSpan, readRegions } from "../formats/language-spans";
import { tornBracketFault } from "../formats/lines/balance";
import { directivesOf } from "../formats/lines/dialects";
import { MAX_PATCH_LENGTH, patchLines } from "../formats/lines/line-patch";
import { readLines } from "../formats/lines/line-reader";
import { objectionToBlocks } from "../formats/lines/structure";
import type { Block, Markers } from "../formats/markers/blocks";
import { Outline, type Interpreter, type LanguageSpan } from "../formats/outline";
import { isMarker } from "../list/gaps";
import type { Layout, Reading } from "../list/layout";
import { List, type ListInfo } from "../list/list";
import { OPEN, stricter, withMeaning, type Verdict } from "../list/meaning";
import { ListPath, uniquePaths } from "../list/path";
import { findConflicts, type Conflict } from "../text/conflicts";
import type { Directive, Source } from "../text/lines";
import type { Profile } from "./profile";
import { reachedNamed } from "./reach";

export interface MarkedLists extends Markers {
  readonly lists: readonly { readonly block: Block; readonly list: List; readonly verdict: Verdict }[];
}

/** Past this many, the outline of an earlier cursor is forgotten. */
const MAX_OUTLINES = 32;
/** Up to this many lists, one outline serves every scope. */
const MAX_UNSCOPED_LISTS = 300;

const NO_MARKERS: MarkedLists = { blocks: [], unmatched: [], warnings: [], lists: [] };

/** One version of a file's text, and the lists in it. Each is read when first asked for, and once. */
export class SourceFile implements Source {
  private readLines: List | undefined;
  /** The layout of `readLines` as its format gave it. */
  private plainLayout: Layout | undefined;
  private foundConflicts: readonly Conflict[] | undefined;
  private pendingLines: Promise<List> | undefined;
  private readonly outlines = new Map<string, Promise<Outline>>();
  private pendingWhole: Promise<LanguageSpan> | undefined;
  private host: Outline | undefined;
  private pendingMarkers: Promise<MarkedLists> | undefined;

  constructor(
    readonly text: string,
    readonly eol: string,
    readonly profile: Profile,
  ) {}

  get id(): string {
    return this.profile.path;
  }

  get directives(): readonly Directive[] {
    return directivesOf(this.profile.format.dialect);
  }

  get conflicts(): readonly Conflict[] {
    return (this.foundConflicts ??= findConflicts(this.text));
  }

  /** The merge conflict that a stretch of the text has a part in. */
  conflictIn(span: Span): Conflict | undefined {
    return this.conflicts.find((conflict) => overlaps(conflict, span));
  }

  /** Whether a stretch lies within one side of a conflict. */
  isInOneSide(span: Span): boolean {
    return this.conflicts.some(({ sides }) => sides.some((side) => contains(side, span)));
  }

  /** The whole file as a list of lines. */
  lines(): Promise<List> {
    return (this.pendingLines ??= runInSlices(this.readWhole(this.profile.reading)).then((layout) =>
      this.keepLines(layout),
    ));
  }

  /** What the file's parser finds, and those of its regions. With a scope, at least what that asks for. */
  outline(scope?: Scope): Promise<Outline> {
    const key = scope ? JSON.stringify("listsNamed" in scope ? scope.listsNamed : [scope.start, scope.end]) : "";
    const { format } = this.profile;
    const read = async (): Promise<Outline> => {
      const isScoped = isParsed(format) && format.isScoped;
      const host = isScoped
        ? this.outlineOf([await readLanguageSpan(this, format, scope)])
        : await this.hostOutline(scope);
      const regions = await readRegions(this, host.whole.found, scope);
      return regions.length > 0 ? this.outlineOf([host.whole, ...regions]) : host;
    };
    if (this.outlines.size >= MAX_OUTLINES)
      this.outlines.delete([...this.outlines.keys()].find((each) => each.startsWith("["))!);
    if (!this.outlines.has(key)) this.outlines.set(key, read());
    return this.outlines.get(key)!;
  }

  markers(): Promise<MarkedLists> {
    const find = async (): Promise<MarkedLists> => {
      if (!isMarker(this.text)) return NO_MARKERS;
      const { allBlocks, blockList, findMarkers, innermostAround, verdictAround } = await import("../formats/markers");
      const markers = findMarkers(this.text);
      const { lists: parsed } = await this.outline().catch(() => ({ lists: [] }));
      const pathOf = uniquePaths();
      const lists = allBlocks(markers.blocks).map((block) => {
        const enclosing = innermostAround(parsed, block, this.text);
        const list = blockList(this, block, this.profile.format.dialect, pathOf("keep-sorted"), enclosing);
        return { block, list, verdict: stricter(list.verdict, verdictAround(parsed, block)) ?? OPEN };
      });
      return { ...markers, lists };
    };
    return (this.pendingMarkers ??= find());
  }

  /** Every list that has a name, in text order. */
  async namedLists(): Promise<List[]> {
    const whole = this.profile.isOneList === "never" ? [] : [await this.lines()];
    const parsed = (await this.outline()).lists.filter(({ info }) => info.name !== undefined);
    const marked = (await this.markers()).lists.map(({ list }) => list);
    return [...new Set([...whole, ...parsed, ...marked])].sort((a, b) => a.info.start - b.info.start);
  }

  /** The list that rules and requests call `name`. */
  async listNamed(name: string): Promise<List | undefined> {
    const isParsedOnly = this.profile.isOneList === "never" && (await this.markers()).lists.length === 0;
    const lists = isParsedOnly
      ? (await this.outline({ listsNamed: ListPath.parse(name).stem })).lists
      : await this.namedLists();
    const isIt = ({ info }: List): boolean => info.name === name;
    return lists.find(isIt) ?? (await reachedNamed(this, ListPath.parse(name).stem)).find(isIt);
  }

  /** The name of a list that a cursor found. Its own may lack the `#2` that it has among all the file's lists. */
  async nameOf({ info }: List): Promise<string | undefined> {
    if (!info.isParsed || !info.path) return info.name;
    const { stem } = info.path;
    const lists = info.isReached ? await reachedNamed(this, stem) : (await this.outline({ listsNamed: stem })).lists;
    return lists.find((other) => other.info.start === info.start && other.info.kind === info.kind)?.info.name;
  }

  outlineOf(languages: readonly LanguageSpan[]): Outline {
    return new Outline(this, languages, (layout, list, format) => this.interpret(layout, list, format));
  }

  /** A layout of this file with all that is known of its meaning. */
  interpret(layout: Layout, list: Parameters<Interpreter>[1], format = this.profile.format): Layout {
    const { fileName, path } = this.profile;
    const conventions = format === this.profile.format ? this.profile.conventions() : conventionsFor(path, format);
    return withConventions(layout, conventions, {
      fileName,
      format,
      kind: list.kind,
      start: list.start,
      stem: () => layout.topic ?? list.name ?? "",
    });
  }

  withText(text: string): SourceFile {
    return new SourceFile(text, this.eol, this.profile);
  }

  /** The file after `changed` was replaced. A list of lines that was read already is patched, not read again. */
  withChange(changed: Span, replacement: string): SourceFile {
    const next = this.withText(this.text.slice(0, changed.start) + replacement + this.text.slice(changed.end));
    const old = this.readLines;
    const isSmall = Math.max(changed.end - changed.start, replacement.length) <= MAX_PATCH_LENGTH;
    if (!old || !isSmall || this.profile.reading) return next;
    const patched = patchLines(this.plainLayout!, next, changed, this.profile.format.dialect);
    if (!patched) return next;
    const lines = next.keepLines(patched.layout);
    if (old.knownOrder && !old.knownOrder.except) lines.knownOrder = { ...old.knownOrder, except: patched.fresh };
    next.pendingLines = Promise.resolve(lines);
    return next;
  }

  /** Without regions, for a format that reads all or nothing. */
  private async hostOutline(scope: Scope | undefined): Promise<Outline> {
    const whole = await (this.pendingWhole ??= readLanguageSpan(this, this.profile.format));
    if (!scope || whole.found.lists.length <= MAX_UNSCOPED_LISTS) return (this.host ??= this.outlineOf([whole]));
    return this.outlineOf([{ ...whole, found: foundIn(whole.found, scope) }]);
  }

  private readWhole(reading: Reading | undefined): Work<Layout> {
    return readLines(
      this,
      { start: 0, end: this.text.length },
      { ...reading, dialect: this.profile.format.dialect, top: "usually" },
    );
  }

  private keepLines(layout: Layout): List {
    const { isUnknown, fileName, format } = this.profile;
    const faultOf = once(() => (isUnknown ? tornBracketFault(layout, format.dialect) : undefined));
    const info: ListInfo = {
      start: 0,
      end: this.text.length,
      kind: "lines",
      path: new ListPath(fileName),
      name: fileName,
      isShown: true,
      get fault() {
        return faultOf();
      },
    };
    const isOwn = (reading?: Reading): boolean =>
      !reading || JSON.stringify(reading) === JSON.stringify(this.profile.reading);
    const layoutFor = (reading?: Reading): Layout => {
      const read = isOwn(reading) ? layout : finish(this.readWhole(reading));
      const verdict = format.dialect.kind === "plain" ? objectionToBlocks(read, format.dialect) : undefined;
      return this.interpret(withMeaning(read, verdict && { verdict }), info);
    };
    this.readLines = new List(info, layoutFor);
    this.plainLayout = layout;
    return this.readLines;
  }
}
