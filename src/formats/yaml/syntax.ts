import { parseDocument, visit } from "yaml";
import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Arrangement } from "../../list/frame";
import { DATA_LITERALS, valueItems, type Literals, type MemberItems } from "../../list/items";
import { bracketSyntax, UNSEPARATED, type Syntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { indentationAt } from "../../text/lines";
import { quoted, Refusal } from "../../text/refusal";
import type { Reader } from "../found";
import type { MemberStyle } from "../members";
import { doubled, JSON_STRING, writeString } from "../quoting";

const QUOTINGS = [JSON_STRING, doubled("'")];

/** A scalar with a tag, and an alias, may well be strings. */
const FLOW_LITERALS: Literals = { ...DATA_LITERALS, string: /^[^[{\n:]*$|^["'|>]/ };
const BLOCK_LITERALS: Literals = { ...FLOW_LITERALS, bareObject: /^[\w.-]+:(?:\s|$)/ };

/** Where a sequence or a mapping stands in its document. */
export interface CollectionPlace extends Span {
  /** The end of the `:`, `-`, anchor or tag that it follows; absent at the top of a document. */
  readonly after?: number;
  /** It is the value of a key in a block mapping. */
  readonly isBlockValue: boolean;
}

export function yamlMembers(inFlow: boolean, read: Reader): MemberStyle {
  const around = inFlow ? (["{", "\n}"] as const) : (["", "\n"] as const);
  const write = (value: string, like: string | undefined): string => writeScalar(value, like, inFlow);
  return { writeKey: write, writeContent: write, joiner: ": ", empty: '""', around, read };
}

/** With `members`, of a mapping. */
export function blockSyntax(place: CollectionPlace, members?: MemberItems): Syntax {
  const start = place.after ?? place.start;
  const space = place.after === undefined ? "" : " ";
  const [opener, closer] = members ? "{}" : "[]";
  return {
    family: members ? "yaml block members" : "yaml block",
    shape: "block",
    ...UNSEPARATED,
    items: members ?? valueItems((value, like) => writeScalar(value, like, false), BLOCK_LITERALS),
    lead: (neighbours) => (members ? "" : (/^- +$/.exec(neighbours)?.[0] ?? "- ")),
    emptied: (rest) =>
      place.after === undefined
        ? { start: 0, end: place.end, text: rest + opener + closer }
        : { start, end: place.end, text: ` ${opener}${closer}${rest.trimEnd()}` },
    joined(layout: Arrangement): Edit {
      const items = members ? pairsOf(layout) : scalarsOf(layout, true);
      if (!items) throw new Refusal("Only plain values without comments can be joined.");
      const flow = opener + items.join(", ") + closer;
      if (members) checkPlainScalars(flow);
      return { start, end: place.end, text: space + flow };
    },
  };
}

export function flowSyntax(place: CollectionPlace, members?: MemberItems): Syntax {
  const items = members ?? valueItems((value, like) => writeScalar(value, like, true), FLOW_LITERALS);
  return bracketSyntax(members ? "yaml flow members" : "yaml flow", items, {
    spread(layout: Arrangement): Edit | undefined {
      const lines = members ? pairsOf(layout) : scalarsOf(layout, false)?.map((item) => `- ${item}`);
      if (!place.isBlockValue || !lines?.length || place.after === undefined) return undefined;
      const { text, eol } = layout;
      const keyLine = text.slice(text.lastIndexOf("\n", place.after - 1) + 1, place.after);
      const indent = " ".repeat(/^[ -]*/.exec(keyLine)![0].length || indentationAt(text, place.after).length);
      const properties = text.slice(place.after, place.start);
      if (properties.trim() !== "") return undefined;
      return { start: place.after, end: place.end, text: lines.map((line) => `${eol}${indent}  ${line}`).join("") };
    },
  });
}

/** Each item as a one-line token for the other style of sequence; undefined if there is more to the list. */
function scalarsOf({ text, cells, values, open, close }: Arrangement, inFlow: boolean): string[] | undefined {
  const tokens: string[] = [];
  const isPunctuation = (start: number, end: number): boolean => /^[\s,-]*$/.test(text.slice(start, end));
  let at = open;
  for (let index = 0; index < cells.count; index++) {
    const cell = cells.at(index);
    const token = text.slice(cell.token, cell.tokenEnd);
    const isString = !(cell.flags & Flag.OtherType);
    if (!isPunctuation(at, cell.token) || (!isString && /^$|\n|^- /.test(token))) return undefined;
    // A plain `yes` or date stays plain, since quotes would change its type for readers of YAML 1.1.
    const fits = /^["'].*$/.test(token) || (token === values.item(index) && !(inFlow && FLOW_MARKS.test(token)));
    tokens.push(isString && !fits ? writeScalar(values.item(index), undefined, inFlow) : token);
    at = cell.tokenEnd;
  }
  return isPunctuation(at, close) ? tokens : undefined;
}

/** Each member as it stands, if all are on one line, without comments, and read the same in both styles. */
function pairsOf({ text, cells, open, close }: Arrangement): string[] | undefined {
  const pairs = Array.from({ length: cells.count }, (_, index) =>
    text.slice(cells.at(index).body, cells.at(index).bodyEnd),
  );
  const read = (yaml: string): string => {
    const document = parseDocument(yaml, { logLevel: "silent", uniqueKeys: false });
    return document.errors.length > 0 || /(?:^|\s)\*\w/.test(yaml) ? yaml : JSON.stringify(document.toJS());
  };
  const hasComments = /(?:^|\s)#/.test(text.slice(open, close));
  return hasComments ||
    pairs.some((pair) => pair.includes("\n")) ||
    read(pairs.join("\n")) !== read(`{${pairs.join(", ")}}`)
    ? undefined
    : pairs;
}

const FLOW_MARKS = /[,[\]{}?]|^:/;

/** YAML 1.2 takes a `?` in a plain scalar between braces, but readers of 1.1 do not. */
function checkPlainScalars(flow: string): void {
  visit(parseDocument(flow, { logLevel: "silent", uniqueKeys: false }), {
    Scalar(_, { type, source = "" }): void {
      if (type === "PLAIN" && FLOW_MARKS.test(source))
        throw new Refusal(`${quoted(source)} needs quotes before it can be joined.`);
    },
  });
}

function writeScalar(value: string, like: string | undefined, inFlow: boolean): string {
  const isLikeQuoted = like !== undefined && /^["']/.test(like);
  if (!isLikeQuoted && isPlain(value, inFlow)) return value;
  return writeString(QUOTINGS, value, isLikeQuoted ? like : undefined);
}

/** Whether `value` without quotes is that string to readers of both YAML 1.1 and 1.2. */
function isPlain(value: string, inFlow: boolean): boolean {
  if (/^[a-z][\w./-]{5,}$/i.test(value) && !/^e[-\d]/i.test(value)) return true;
  if (/^$|^(?:=|<<)$|^[[{]|[\p{Cc}\u2028\u2029\ufeff\ufffe\uffff]/u.test(value)) return false;
  if (inFlow && FLOW_MARKS.test(value)) return false;
  return (["1.1", "1.2"] as const).every((version) => {
    const document = parseDocument(`- ${value}`, { version, logLevel: "silent" });
    return document.errors.length === 0 && document.get(0) === value;
  });
}
