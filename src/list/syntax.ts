import type { Edit } from "../text/edits";
import type { Arrangement } from "./frame";
import type { Items } from "./items";

/** How a kind of list is written. Its `shape` says what its slots are, and its `items` what fills them. */
export type Syntax = LineSyntax | PieceSyntax | BracketSyntax | BlockSyntax | BulletSyntax;

interface Common {
  /** Entries can move between lists of one family as they are written. */
  readonly family: string;
  readonly items: Items;
  /** Its `write` is the judge of any value, even among items that we cannot read as strings, as in a shell. */
  readonly takesAnyString?: boolean;
  /** Empty when white space is enough. */
  readonly separator: string;
  /** When the last item needs one too: `alone` in a Python tuple, `beforeBreak` in Go. */
  readonly lastSeparator: "never" | "alone" | "beforeBreak" | "always";
}

interface Led {
  /** What goes before a new token, given what goes before its neighbour's. */
  lead(neighbours: string): string;
}

/** Each item has lines of its own, and nothing encloses them. */
export interface LineSyntax extends Common, Led {
  readonly shape: "lines";
  /** The lines are code, which a reader of text would take apart wrongly. */
  readonly isCode?: boolean;
  /** A blank line belongs between every two items, however few there are to show it. */
  readonly isSpaced?: boolean;
  /** How many blank lines a rule wants between items. */
  readonly blankLines: number;
}

/** Parts of a line. `scattered` ones have foreign text between them. */
export interface PieceSyntax extends Common {
  readonly shape: "pieces" | "scattered";
}

/** Items that may share lines or not, as in an array. */
export interface BracketSyntax extends Common {
  readonly shape: "brackets";
  /** Only line breaks divide its items. */
  readonly needsLines?: boolean;
  /** With fewer cells than this, the parser no longer sees a list. */
  readonly fewest: number;
  /** Where new last items go: after the last cell, or after a preprocessor line that follows it. */
  readonly appendAt: number | "last cell";
  /** The edit that leaves an empty list, if taking out the items is not enough. `rest` is what stays. */
  emptied(rest: string): Edit | undefined;
  /** What has to stand between the last item and a closing mark that follows it directly. */
  paddingAfter?(last: string): string;
  /** The edit that gives each item a line, if changing the gaps is not enough. */
  spread(layout: Arrangement): Edit | undefined;
}

/** Items that share a column, which alone makes them a list, as in YAML. */
export interface BlockSyntax extends Common, Led {
  readonly shape: "block";
  /** The edit that leaves an empty list. `rest` is what stays. */
  emptied(rest: string): Edit;
  /** The edit that writes the list on one line. */
  joined(layout: Arrangement): Edit;
}

/** Items after a bullet, with which their later lines line up. Blank lines between them are style. */
export interface BulletSyntax extends Common, Led {
  readonly shape: "bullets";
  /** Whether the bullets count, so that they change when items come or go. */
  readonly isNumbered: boolean;
  bulletAt(position: number, own: string): string;
  /** The token that replaces `old`, if `write` would lose something of it. */
  rewrite(value: string, old: { token: string; value: string }): string | undefined;
}

export const UNSEPARATED = { separator: "", lastSeparator: "never" } as const;

/** The syntax of items that each have lines of their own. */
export function ownLinesSyntax(family: string, items: Items): LineSyntax {
  return { shape: "lines", family, items, ...UNSEPARATED, blankLines: 0, lead: () => "" };
}

/** The syntax of an array with commas, but for what `own` says. */
export function bracketSyntax(family: string, items: Items, own: Partial<BracketSyntax> = {}): BracketSyntax {
  return {
    shape: "brackets",
    family,
    items,
    separator: ",",
    lastSeparator: "never",
    fewest: 0,
    appendAt: "last cell",
    emptied: () => undefined,
    spread: () => undefined,
    ...own,
  };
}

export function leadOf(syntax: Syntax, neighbours: string): string {
  return "lead" in syntax ? syntax.lead(neighbours) : "";
}

/** With fewer cells than this, no parser sees the list. */
export function fewestCells(syntax: Syntax): number {
  return syntax.shape === "brackets" ? syntax.fewest : syntax.shape === "bullets" ? 1 : 0;
}

export function isSpacedByRule(syntax: Syntax): boolean {
  return syntax.shape === "lines" && syntax.blankLines > 0;
}

export function withoutSeparator(typed: string, separator: string): string {
  return separator !== "" && typed.endsWith(separator) ? typed.slice(0, -separator.length) : typed;
}
