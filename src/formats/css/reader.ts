import type { ChildNode, Container, CssSyntaxError } from "postcss";
import type { Span } from "../../core/indexes";
import type { Work } from "../../core/work";
import type { Comment } from "../../list/gaps";
import type { Layout, Reading } from "../../list/layout";
import { buildLayout } from "../../list/layout-builder";
import type { Tie } from "../../list/meaning";
import { bracketSyntax } from "../../list/syntax";
import { checkDepth } from "../../text/limits";
import { blankOut, skipSpace, skipSpaceBack, trimSpan, type Source } from "../../text/lines";
import {
  literalElement,
  opaqueText,
  reachAmong,
  type Found,
  type FoundList,
  type OpaqueSpan,
  type Reader,
} from "../found";
import { memberItems, toMember, type Member, type MemberStyle } from "../members";
import { bare, writeString } from "../quoting";
import { dependencyTies, type Uses } from "../uses";
import { overlapTies } from "./overlaps";
import { parse as parseCss, parseScss } from "./parsers";
import { selectorsOf } from "./selectors";

/** A mixin call of Less, which the parser takes for an at-rule once it begins with `@`. */
const MIXIN_CALL =
  /(?<=(?:^|[{;}])[ \t]*)[.#&](?=[\w:-][^{};\n]*(?:\([^{}\n]*\))?[ \t]*(?:!important[ \t]*)?(?:;|\r?\n\s*\}|\}))(?!\{)/gm;

export const readCss = readerOf(parseCss);
export const readScss = readerOf(parseScss);
export const readLess = readerOf((text) =>
  parseScss(
    text
      .replace(/@\{/g, "#{")
      .replace(/(?<=(?:^|[{;])[ \t]*)@(?=[\w-]+:)/gm, "$")
      .replace(MIXIN_CALL, "@"),
  ),
);

function readerOf(parse: (text: string) => Container): Reader {
  const style: MemberStyle = {
    writeKey: (key) => writeString([bare(/^[$@]?[\p{L}_-][\p{L}\p{N}_-]*$/u)], key, undefined),
    joiner: ": ",
    empty: '""',
    // The second may be a value that only newer browsers know.
    repeats: "both",
    around: ["a{", "\n}"],
    read,
  };
  function* read(source: Source): Work<Found> {
    const { text } = source;
    const found = { lists: [] as FoundList[], errors: [], opaqueSpans: [] as OpaqueSpan[] };
    const selectors: FoundList[] = [];
    const visit = (block: Container, depth: number): void => {
      checkDepth(depth);
      const list = declarationsOf(source, block, style);
      if (list) found.lists.push(list);
      if (block.type === "rule") selectors.push(...selectorsOf(source, spanOf(text, block).start));
      for (const node of block.nodes ?? []) {
        if (node.type === "decl" || node.type === "comment" || !node.nodes)
          found.opaqueSpans.push(...opaqueText(text, spanOf(text, node)));
        else found.opaqueSpans.push({ start: spanOf(text, node).start - 1, end: spanOf(text, node).end });
        if ("nodes" in node) visit(node as Container, depth + 1);
      }
    };
    yield;
    let root: Container;
    try {
      // Static site generators put front matter on top.
      root = parse(blankOut(text, { start: 0, end: /^---\r?\n(?:[^]*?\n)?---/.exec(text)?.[0].length ?? 0 }));
    } catch (error) {
      const { name, input } = error as CssSyntaxError;
      if (name !== "CssSyntaxError") throw error;
      return { lists: [], errors: [{ at: input?.offset ?? 0, unread: { start: 0, end: text.length } }] };
    }
    visit(root, 0);
    return { ...found, reach: reachAmong(selectors) };
  }
  return read;
}

function spanOf(text: string, node: ChildNode | Container): Span {
  const start = node.source!.start!.offset;
  // An at-rule that ends its block without a semicolon may have no end of its own.
  const end = node.source!.end?.offset ?? (node.parent?.source?.end?.offset ?? text.length + 1) - 1;
  return { start, end: skipSpaceBack(text, start, end) };
}

/** A nested rule or an at-rule is no item, and nothing crosses it. At the top of a file only variables are declared. */
function declarationsOf(source: Source, block: Container, style: MemberStyle): FoundList | undefined {
  const { text } = source;
  const nodes = block.nodes ?? [];
  const isRoot = block.type === "root";
  const isDeclaration = (node: ChildNode): boolean =>
    node.type === "decl" && !("nodes" in node) && !node.prop.includes("#{");
  if (!nodes.some(isDeclaration) && (nodes.length > 0 || isRoot)) return undefined;
  const whole = isRoot ? { start: 0, end: text.length } : spanOf(text, block);
  const span = isRoot ? whole : { start: whole.start, end: text.lastIndexOf("}", whole.end - 1) + 1 };
  const layout = (reading?: Reading): Layout => {
    const [members, comments]: [Member[], Comment[]] = [[], []];
    for (const node of nodes) {
      if (isDeclaration(node)) members.push(memberOf(text, spanOf(text, node)));
      else comments.push({ ...spanOf(text, node), role: node.type === "comment" ? undefined : "barrier" });
    }
    const open = isRoot ? 0 : text.lastIndexOf("{", nodes[0] ? spanOf(text, nodes[0]).start : span.end - 1) + 1;

    const syntax = bracketSyntax("css", memberItems(text, members, style), {
      separator: ";",
      lastSeparator: members.length === 0 ? "beforeBreak" : "never",
    });
    const frame = isRoot
      ? { open, close: skipSpaceBack(text, 0, text.length), opensLine: true, closesLine: true }
      : { open, close: span.end - 1 };
    const ties = (): Tie[] => [
      ...overlapTies(members.map(({ value }) => value)),
      ...dependencyTies(members.map((member) => variableUses(text, member))),
    ];
    return buildLayout(
      source,
      { frame, syntax, elements: members, comments, headings: isRoot ? "always" : undefined, constraints: { ties } },
      reading,
    );
  };
  const { selector, name, params } = block as { selector?: string; name?: string; params?: string };
  const title = isRoot ? "" : (selector ?? `@${name} ${params}`).replace(/\s+/g, " ").trim();
  return { ...span, kind: "declarations", name: title, layout };
}

function memberOf(text: string, { start, end }: Span): Member {
  if (text[end - 1] === ";") end = skipSpaceBack(text, start, end - 1);
  const colon = text.indexOf(":", start);
  const key = trimSpan(text, { start, end: colon });
  const content = literalElement(text, { start: skipSpace(text, colon + 1, end), end }, undefined);
  return toMember({ ...key, value: text.slice(key.start, key.end) }, end, content);
}

/** Sass reads a variable where it is used. Custom properties and those of Less are looked up later. */
function variableUses(text: string, { value, token, end }: Member): Uses {
  const reads = text.slice(token.end, end).match(/\$[\w-]+/g) ?? [];
  const normal = (name: string): string => name.replaceAll("_", "-");
  return { writes: value.startsWith("$") ? [normal(value)] : [], reads: reads.map(normal) };
}
