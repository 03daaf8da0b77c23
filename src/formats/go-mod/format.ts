import { lineEnd } from "../../text/lines";
import { textFormat, type Format, type ListFinder } from "../format";
import { asUnclosed } from "../found";
import { importLines } from "../lines/common-kinds";
import { declarative, slashComments, type LineKind } from "../lines/dialects";
import { namedLines } from "../lines/named-lines";

const LINES: Readonly<Record<string, LineKind>> = {
  require: importLines("example.org/zip v1.2.0", /^"?(?<name>[\w.~/-]+)"?\s+v\d\S*$/),
  replace: importLines("example.org/zip => ../zip", /^"?(?<name>[\w.~/-]+)"?(?:\s+v\S+)?\s+=>\s+\S.*$/),
  tool: importLines("example.org/zip/cmd", /^(?<name>[\w~-]*[./][\w.~/-]*)$/),
};
const KIND_OF: Readonly<Record<string, LineKind>> = { ...LINES, exclude: LINES.require!, use: LINES.tool! };
const BLOCK =
  /^(require|replace|exclude|tool|use)[ \t]*\([^\r\n]*\r?\n((?:(?![ \t]*\)|\w+ *\()[^\n]*\n)*)([ \t]*\))?/gm;

/** Each block is named by its keyword. */
const findBlocks: ListFinder = ({ source, dialect }) =>
  Array.from(source.text.matchAll(BLOCK)).flatMap(({ 0: block, 1: name = "", 2: lines = "", 3: closer, index }) => {
    const start = index + block.indexOf("\n") + 1;
    const cursorSpan = { start: index, end: index + block.length };
    if (!/^[ \t]*[^\s/]/m.test(lines)) return [];
    const list = namedLines(source, dialect, {
      start,
      end: lineEnd(source.text, start + lines.trimEnd().length),
      name,
      kind: KIND_OF[name]!,
      cursorSpan,
    });
    return closer ? list : asUnclosed(list, index);
  });

export const GO_MOD: Format = {
  ...textFormat("go.mod go.work", /^go\.(?:mod|work)$/, {
    ...declarative(slashComments()),
    lineKinds: [
      ...Object.values(LINES),
      importLines("require example.org/zip v1.2.0", /^(?:require|replace|exclude) (?<name>[\w.~/-]+) .*[^(]$/),
    ],
  }),
  // VS Code takes a `.mod` file for a part of a DTD.
  borrowedIds: "xml",
  finders: [findBlocks],
};
