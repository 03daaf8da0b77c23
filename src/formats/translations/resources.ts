import { decodeHTMLStrict } from "entities/decode";
import { contains, coverOf, indexArray, type Span } from "../../core/indexes";
import { finish } from "../../core/work";
import { Flag } from "../../list/cells";
import { refusalOfKind, type MemberItems, type PlainText } from "../../list/items";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout, type Element } from "../../list/layout-builder";
import { bracketSyntax } from "../../list/syntax";
import { indentationAt, type Source } from "../../text/lines";
import { withMargins, type Found, type FoundList, type Reader } from "../found";
import { escapeMarkup, xmlConstraints } from "../markup/well-formed";
import { outerFirst } from "../outline";
import { writeString } from "../quoting";
import { spansOfMatches } from "../words/word-list";
/** A kind of XML file whose root holds one element for each message. */
interface Resources {
  readonly root: string;
  /** Matches the elements that are entries, and those that make the list one of messages. Any other between them stays. */
  readonly entries: RegExp;
  readonly messages: RegExp;
  /** A new entry. `indent` is that of the entries, after a line break. */
  blank(name: string, indent: string): string;
  readonly plainText: PlainText;
}

/** The text of the element `tag`, if it has no markup inside. */
function textIn(tag: string, entry: string): string | undefined {
  const written = new RegExp(`<${tag}(?:\\s[^>]*)?>([^<]*)</${tag}>`).exec(entry)?.[1];
  return written && decodeHTMLStrict(written);
}

const withText = (blank: string, text: string): string =>
  blank.replace("></", () => `>${escapeMarkup(text, /[&<>\r]/g)}</`);

/** Android has escapes and quotes of its own within those of XML, and makes one space of several. */
const ANDROID_TEXT: PlainText = {
  read: (entry) =>
    textIn("string", entry)?.replace(/\\(?:u([\da-fA-F]{4})|([^]))|"/g, (_, code?: string, letter: string = "") =>
      code ? String.fromCharCode(parseInt(code, 16)) : letter === "n" ? "\n" : letter === "t" ? "\t" : letter,
    ),
  fill(blank, text) {
    const escaped = text
      .replace(/^[@?]|[\\"']/g, "\\$&")
      .replaceAll("\n", "\\n")
      .replaceAll("\t", "\\t");
    return withText(blank, /^ | $| {2}/.test(text) ? `"${escaped}"` : escaped);
  },
};

const KINDS: readonly Resources[] = [
  // Android: `<string name="quit">Quit</string>`
  {
    root: "resources",
    entries: /./,
    messages: /^(?:string|plurals|string-array)$/,
    blank: (name) => `<string name="${name}"></string>`,
    plainText: ANDROID_TEXT,
  },
  // .NET: `<data name="Quit"><value>Quit</value></data>`
  {
    root: "root",
    entries: /^data$/,
    messages: /^data$/,
    blank: (name, indent) => `<data name="${name}" xml:space="preserve">${indent}  <value></value>${indent}</data>`,
    plainText: { read: (entry) => textIn("value", entry), fill: withText },
  },
];
const NAME = /^<[^>]*?\sname\s*=\s*(["'])(.*?)\1/d;

function entryOf(text: string, { start, end }: Span, isEntry = true): Element {
  const name = NAME.exec(text.slice(start, Math.min(end, start + 2000)))?.indices![2];
  if (!name || !isEntry) return { start, end, value: text.slice(start, end), flags: Flag.Fixed };
  const token = { start: start + name[0], end: start + name[1] };
  // A string and a plural may share a name.
  return { start, end, token, value: decodeHTMLStrict(text.slice(token.start, token.end)), flags: Flag.Nested };
}

/** `found` with the entries of Android's or .NET's resources as one list, whatever their tags. A cursor means that list. */
export function withResources(source: Source, found: Found, read: Reader): Found {
  for (const kind of KINDS) {
    const tagOf = ({ name = "", kind: own }: FoundList): string =>
      (own === "elements" && new RegExp(`^/${kind.root}/([^/]+)$`).exec(name)?.[1]) || "";
    const entries = found.lists.filter((list) => kind.entries.test(tagOf(list)));
    if (
      !entries.some(
        (run) => kind.messages.test(tagOf(run)) && NAME.test(source.text.slice(run.start, run.start + 2000)),
      )
    )
      continue;
    const span = coverOf(entries);
    const all = found.lists.filter((list) => tagOf(list) !== "" && contains(span, list)).sort(outerFirst);
    const runs = new Set(all);
    const lists = found.lists.map((list) => (runs.has(list) ? { ...list, cursorSpan: null } : list));
    return { ...found, lists: [...lists, entriesOf(source, all, kind, read)] };
  }
  return found;
}

function entriesOf(source: Source, runs: readonly FoundList[], kind: Resources, read: Reader): FoundList {
  const { text, eol } = source;
  const span = coverOf(runs);
  const layout = (reading?: Reading): Layout => {
    const layouts = runs.map((run) => run.layout());
    const [first, last] = [layouts[0]!, layouts.at(-1)!];
    const elements = layouts.flatMap(({ cells }, run) => {
      const isEntry = kind.entries.test(runs[run]!.name!.slice(`/${kind.root}/`.length));
      return indexArray(0, cells.count).map((at) =>
        entryOf(text, { start: cells.at(at).token, end: cells.at(at).tokenEnd }, isEntry),
      );
    });
    const frame = { open: first.open, close: last.close, closesLine: last.closesLine };
    const comments = spansOfMatches(
      text.slice(frame.open, frame.close),
      /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>/g,
      frame.open,
    );
    const items: MemberItems = {
      kind: "members",
      repeats: "the first",
      takesAnyKey: kind.root === "root",
      write: (name) =>
        kind.root === "root" || /^[A-Za-z_][\w.]*$/.test(name)
          ? escapeMarkup(name, /[&<"'\t\r\n]/g)
          : writeString([], name, undefined),
      keyOf(element: string): string | undefined {
        if (!element.startsWith("<")) return undefined;
        const { errors, lists } = finish(read({ text: `<${kind.root}>${element}</${kind.root}>`, eol }));
        const entry = entryOf(element, { start: 0, end: element.length });
        if (errors.length > 0 || entry.flags === Flag.Fixed || lists.length === 0)
          throw refusalOfKind(element, kind.blank("name", ""));
        return entry.value;
      },
      plainText: kind.plainText,
      blank: (name) => kind.blank(name, eol + indentationAt(text, span.start)),
    };
    const syntax = bracketSyntax(`resources ${kind.root}`, items, { separator: "", fewest: 1 });
    return buildLayout(
      source,
      { frame, syntax, elements, comments, constraints: xmlConstraints(text, frame, 0) },
      reading,
    );
  };
  return {
    ...span,
    kind: "entries",
    name: `/${kind.root}/*`,
    cursorSpan: withMargins(text, span),
    isNamedLast: true,
    fault: runs[0]!.fault,
    layout,
  };
}
