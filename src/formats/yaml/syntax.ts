import { parseDocument } from "yaml";
import type { Span } from "../../core/indexes";
import { Flag } from "../../list/cells";
import type { Layout } from "../../list/layout";
import { bracketSyntax, UNSEPARATED, valueItems, type Syntax } from "../../list/syntax";
import type { Edit } from "../../text/edits";
import { indentationAt } from "../../text/lines";
import { Refusal } from "../../text/refusal";
import { doubled, JSON_STRING, writeString } from "../quoting";

const QUOTINGS = [JSON_STRING, doubled("'")];

/** Where a sequence stands in its document. */
export interface SequencePlace extends Span {
  /** The end of the `:`, `-`, anchor or tag that it follows; absent at the top of a document. */
  readonly after?: number;
  /** It is the value of a key in a block mapping. */
  readonly isBlockValue: boolean;
}

export function blockSyntax(place: SequencePlace): Syntax {
  const start = place.after ?? place.start;
  const space = place.after === undefined ? "" : " ";
  return {
    family: "yaml block",
    shape: "block",
    ...UNSEPARATED,
    items: valueItems((value, like) => writeScalar(value, like, false)),
    lead: (neighbours) => /^- +$/.exec(neighbours)?.[0] ?? "- ",
    emptied: (rest) =>
      place.after === undefined
        ? { start: 0, end: place.end, text: `${rest}[]` }
        : { start, end: place.end, text: ` []${rest.trimEnd()}` },
    joined(layout: Layout): Edit {
      const items = scalarsOf(layout, true);
      if (!items) throw new Refusal("Only a sequence of plain values without comments can be joined.");
      return { start, end: place.end, text: `${space}[${items.join(", ")}]` };
    },
  };
}

export function flowSyntax(place: SequencePlace): Syntax {
  return bracketSyntax(
    "yaml flow",
    valueItems((value, like) => writeScalar(value, like, true)),
    {
      spread(layout: Layout): Edit | undefined {
        const items = place.isBlockValue ? scalarsOf(layout, false) : undefined;
        if (!items?.length || place.after === undefined) return undefined;
        const { text, eol } = layout;
        const keyLine = text.slice(text.lastIndexOf("\n", place.after - 1) + 1, place.after);
        const indent = " ".repeat(/^[ -]*/.exec(keyLine)![0].length || indentationAt(text, place.after).length);
        return { start: place.after, end: place.end, text: items.map((item) => `${eol}${indent}  - ${item}`).join("") };
      },
    },
  );
}

/** Each item as a one-line token for the other style of sequence; undefined if there is more to the list. */
function scalarsOf({ text, cells, values, open, close }: Layout, inFlow: boolean): string[] | undefined {
  const tokens: string[] = [];
  const isPunctuation = (start: number, end: number): boolean => /^[\s,-]*$/.test(text.slice(start, end));
  let at = open;
  for (let index = 0; index < cells.count; index++) {
    const cell = cells.at(index);
    const token = text.slice(cell.token, cell.tokenEnd);
    const isString = !(cell.flags & Flag.OtherType);
    if (!isPunctuation(at, cell.token) || (!isString && /^$|\n|^- /.test(token))) return undefined;
    tokens.push(isString && !/^["'].*$/.test(token) ? writeScalar(values.item(index), undefined, inFlow) : token);
    at = cell.tokenEnd;
  }
  return isPunctuation(at, close) ? tokens : undefined;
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
  if (inFlow && /[,[\]{}?]|^:/.test(value)) return false;
  return (["1.1", "1.2"] as const).every((version) => {
    const document = parseDocument(`- ${value}`, { version, logLevel: "silent" });
    return document.errors.length === 0 && document.get(0) === value;
  });
}
