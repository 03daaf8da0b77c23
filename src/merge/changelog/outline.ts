// A changelog as a tree, in Markdown, reStructuredText or plain text. It is read by its lines, and loads no parser.

import { checkDepth } from "../../text/limits";

/** A heading with its section, an entry with those nested in it, a link's definition, or any other paragraph. */
export interface Part {
  readonly kind: "heading" | "entry" | "link" | "prose";
  /** The blank lines above it. */
  readonly gap: string;
  /** Its own lines, each with its line break. */
  readonly text: string;
  readonly parts: readonly Part[];
}

interface OpenPart extends Part {
  text: string;
  readonly parts: Part[];
  /** It holds the parts that follow it and have a higher rank. */
  readonly rank: number;
}

const MARKED_HEADING = /^(#{1,6}|={1,6}) +\S/;
const RULE = /^([-=~^+*#"'`])\1{2,}\s*$/;
const BULLET = /^([ \t]*)[-*+] +\S/;
const LINK = /^ {0,3}\[[^\]]+\]: |^\.\. _[^:]+: /;
const FENCE = /^\s*(?:[-*+] +)?(`{3,}|~{3,})[^`]*$/;
/** Lines that head a section in plain text: a version, and a label such as `Fixed:` or `**Fixed**`. */
const VERSION_LINE = /^(?:version |release |v)?\d+\.\d\S*(?: .{0,40})?\s*$|^unreleased\s*$/i;
const LABEL_LINE = /^(?:\*\*[^*]{1,40}\*\*:?|\p{Lu}[\p{L} /-]{1,30}:)\s*$/u;
const RANKS = { version: 20, label: 21, entry: 100, leaf: Infinity };

/** `text` ends in a line break. The definitions of links at its end are the last parts of the root, and of no section. */
export function outlineOf(text: string): Part {
  const lines = text.match(/.*\r?\n|[^\n]*\n/g) ?? [];
  const root: OpenPart = { kind: "heading", gap: "", text: "", parts: [], rank: 0 };
  const open = [root];
  const styles: string[] = [];
  const footer = lines.findLastIndex((line) => !LINK.test(line) && !/^\s*(?:<!--.*-->\s*)?$/.test(line)) + 1;
  let gap = "";
  const begin = (kind: Part["kind"], rank: number, own: string, holds = rank): void => {
    while (open.length > 1 && open.at(-1)!.rank >= rank) open.pop();
    const part = { kind, gap, text: own, parts: [], rank: holds };
    open.at(-1)!.parts.push(part);
    checkDepth(open.push(part));
  };
  const rankOfStyle = (style: string): number => styles.indexOf(style) + 1 || styles.push(style);
  const isMarkdown = lines.some((line) => /^#{1,6} /.test(line));
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at]!;
    if (line.trim() === "") {
      gap += line;
      continue;
    }
    const last = open.at(-1)!;
    const hasOverline = RULE.test(line) && lines[at + 2]?.trim() === line.trim() && lines[at + 1]!.trim() !== "";
    const isApart = gap !== "" || last.kind === "heading";
    const isUnderlined =
      isApart &&
      /^\S/.test(line) &&
      !BULLET.test(line) &&
      RULE.test(lines[at + 1] ?? "") &&
      !(isMarkdown && /^[`~]/.test(lines[at + 1]!));
    const [marks, indent] = [MARKED_HEADING.exec(line)?.[1], BULLET.exec(line)?.[1]];
    const end = hasOverline ? at + 2 : isUnderlined && !marks ? at + 1 : endOfFence(lines, at);
    const own = lines.slice(at, end + 1).join("");
    const depth = line.search(/\S/);
    if (at >= footer) begin(LINK.test(line) ? "link" : "prose", 1, own, RANKS.leaf);
    else if (marks) begin("heading", marks.length, own);
    else if ((hasOverline && !FENCE.test(line)) || isUnderlined) {
      const style = lines[end]![0]! + String(hasOverline);
      begin("heading", isMarkdown ? (style[0] === "=" ? 1 : 2) : rankOfStyle(style), own);
    } else if (indent !== undefined) begin("entry", RANKS.entry + indent.length, own);
    else if (LINK.test(line)) begin("link", RANKS.entry + depth, own, RANKS.leaf);
    else if (isApart && !isMarkdown && styles.length === 0 && VERSION_LINE.test(line))
      begin("heading", RANKS.version, own);
    else if (LABEL_LINE.test(line) && (isApart || /^\s*$|^\s*[-*+] /.test(lines[at + 1] ?? "")))
      begin("heading", RANKS.label, own);
    else if (gap === "" && last.kind !== "heading") last.text += own;
    else if (last.kind === "entry" && RANKS.entry + depth > last.rank) last.text += gap + own;
    else begin("prose", RANKS.entry + depth, own, RANKS.leaf);
    gap = "";
    at = end;
  }
  raiseLinks(root);
  return root;
}

/** The links at the end of a version's last subsection are those of the whole version. */
function raiseLinks(holder: OpenPart): void {
  for (const part of holder.parts) if (part.kind === "heading") raiseLinks(part as OpenPart);
  const last = holder.parts.at(-1) as OpenPart | undefined;
  if (last?.kind !== "heading" || isVersioned(last) || isUnreleased(last) || holder.rank === 0) return;
  holder.parts.push(...last.parts.splice(last.parts.findLastIndex(({ kind }) => kind !== "link") + 1));
}

/** The last line of the block of code that begins at a line; that line if none does. */
function endOfFence(lines: readonly string[], at: number): number {
  const fence = FENCE.exec(lines[at]!)?.[1];
  for (let end = at + 1; fence && end < lines.length; end++) if (lines[end]!.trim().startsWith(fence)) return end;
  return at;
}

const OPEN_WORDS = "upcoming|next|master|main|head|dev|development|in development|in progress|pending|tb[ad]";
/** Beside a version, one word says that it is not out yet. Without one, the heading has to say nothing else. */
const OPEN_VERSION = new RegExp(`\\b(?:${OPEN_WORDS}|xx)\\b|\\?\\?`, "i");
const OPEN_HEADING = new RegExp(`^\\W*(?:${OPEN_WORDS})(?: (?:release|version|changes))?\\W*$`, "i");
const UNRELEASED = /unreleased|not (?:yet )?released/i;
const VERSION_OR_DATE = /\d+\.\d+|\b\d{4}-\d\d\b|\bv\d/i;

/** Whether a section collects what is yet to be released. Some say so in the line below their heading. */
export function isUnreleased({ kind, text, parts: [first] }: Part): boolean {
  if (kind !== "heading") return false;
  const title = text.replace(/\]\(.*?\)/g, "");
  const below = first?.kind === "prose" && first.text.length < 100 ? first.text : "";
  if (UNRELEASED.test(title)) return true;
  return VERSION_OR_DATE.test(text)
    ? OPEN_VERSION.test(title) || UNRELEASED.test(below) || /in development/i.test(below)
    : OPEN_HEADING.test(title);
}

export const isVersioned = ({ kind, text }: Part): boolean => kind === "heading" && VERSION_OR_DATE.test(text);
export const isRelease = (part: Part): boolean => isVersioned(part) && !isUnreleased(part);

/** What a part is known by in every version. A section that gets released is another one afterwards. */
export function keyOf(part: Part): string {
  // Two people who open that section seldom spell it alike.
  if (isUnreleased(part) && !isVersioned(part)) return "\0";
  const words = part.kind === "heading" ? part.text.replace(/^([-=~^+*#"'`])\1{2,}\s*$/gm, "") : part.text;
  return words.replace(/\s+/g, " ").trim() + (isUnreleased(part) ? "\0" : "");
}

/** Every part below `holder`, each with the parts above it, the outermost first. */
export function* allParts(
  holder: Part,
  above: readonly Part[] = [],
): Generator<{ part: Part; above: readonly Part[] }> {
  for (const part of holder.parts) {
    yield { part, above };
    if (part.parts.length > 0) yield* allParts(part, [...above, part]);
  }
}

export const textOf = ({ gap, text, parts }: Part): string => gap + text + parts.map(textOf).join("");

/** The outline of a text that need not end in a line break. */
export const outlineOfFile = (text: string): Part =>
  outlineOf(`${text.replace(/^\ufeff/, "").trimEnd()}${text.includes("\r\n") ? "\r\n" : "\n"}`);
