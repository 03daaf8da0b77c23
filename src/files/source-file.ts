import { contains, overlaps, type Span } from "../core/indexes";
import { runInSlices } from "../core/work";
import { isParsed } from "../formats/format";
import { MAX_PATCH_LENGTH, patchLines } from "../formats/lines/line-patch";
import { readLines } from "../formats/lines/line-reader";
import type { Block, Markers } from "../formats/markers/blocks";
import { toOutline, uniqueNamer, type Outline } from "../formats/outline";
import { isMarker } from "../list/gaps";
import { List } from "../list/list";
import { findConflicts, type Conflict } from "../text/conflicts";
import { checkParsedLength } from "../text/limits";
import type { Source } from "../text/lines";
import type { Profile } from "./profile";

export interface MarkedLists extends Markers {
  readonly lists: readonly { readonly block: Block; readonly list: List }[];
}

const NO_OUTLINE: Outline = { lists: [], errors: [] };
const NO_MARKERS: MarkedLists = { blocks: [], unmatched: [], warnings: [], lists: [] };

/** One version of a file's text, and the lists in it. Each is read when first asked for, and once. */
export class SourceFile implements Source {
  private readLines: List | undefined;
  private foundConflicts: readonly Conflict[] | undefined;
  private pendingLines: Promise<List> | undefined;
  private pendingOutline: Promise<Outline> | undefined;
  private pendingMarkers: Promise<MarkedLists> | undefined;

  constructor(
    readonly text: string,
    readonly eol: string,
    readonly profile: Profile,
  ) {}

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
    const { format, group } = this.profile;
    const whole = { start: 0, end: this.text.length };
    return (this.pendingLines ??= runInSlices(
      readLines(this, whole, { dialect: format.dialect, group, topIsHeading: true }),
    ).then((layout) => (this.readLines = List.of(layout, this.linesInfo))));
  }

  /** What the file's parser finds; nothing if it has none. */
  outline(): Promise<Outline> {
    const parse = async (): Promise<Outline> => {
      const { format } = this.profile;
      if (!isParsed(format)) return NO_OUTLINE;
      checkParsedLength(this.text.length);
      return toOutline(this, await runInSlices((await format.load())(this)));
    };
    return (this.pendingOutline ??= parse());
  }

  markers(): Promise<MarkedLists> {
    const find = async (): Promise<MarkedLists> => {
      if (!isMarker(this.text)) return NO_MARKERS;
      const { allBlocks, blockList, findMarkers, innermostAround } = await import("../formats/markers");
      const markers = findMarkers(this.text);
      const { lists: parsed } = await this.outline().catch(() => NO_OUTLINE);
      const nameOf = uniqueNamer();
      const lists = allBlocks(markers.blocks).map((block) => {
        const enclosing = innermostAround(parsed, block, this.text);
        return { block, list: blockList(this, block, this.profile.format.dialect, nameOf("keep-sorted"), enclosing) };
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

  withText(text: string): SourceFile {
    return new SourceFile(text, this.eol, this.profile);
  }

  /** The file after `changed` was replaced. A list of lines that was read already is patched, not read again. */
  withChange(changed: Span, replacement: string): SourceFile {
    const next = this.withText(this.text.slice(0, changed.start) + replacement + this.text.slice(changed.end));
    const old = this.readLines;
    const isSmall = Math.max(changed.end - changed.start, replacement.length) <= MAX_PATCH_LENGTH;
    if (!old || !isSmall || this.profile.group) return next;
    const patched = patchLines(old.layout, next.text, changed, this.profile.format.dialect);
    if (!patched) return next;
    next.readLines = List.of(patched.layout, this.linesInfo);
    if (old.knownOrder && !old.knownOrder.except)
      next.readLines.knownOrder = { ...old.knownOrder, except: patched.fresh };
    next.pendingLines = Promise.resolve(next.readLines);
    return next;
  }

  private get linesInfo(): { name: string; isShown: boolean } {
    return { name: this.profile.fileName, isShown: true };
  }
}
