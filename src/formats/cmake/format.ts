import { indexArray, type Span } from "../../core/indexes";
import { doubtful, OPEN, pinningTies, type Tie } from "../../list/meaning";
import { checkDepth } from "../../text/limits";
import { lineEnd, startsLine } from "../../text/lines";
import { textFormat, type Format, type ListFinder } from "../format";
import { asUnclosed } from "../found";
import { hashComments } from "../lines/dialects";
import { bare, escaped } from "../quoting";
import { byName, spansOfMatches, wordList } from "../words/word-list";

/** The commands whose arguments end in a list, each with the number of those that come before it. */
const LEADING_ARGUMENTS: Readonly<Record<string, number>> = {
  set: 1,
  list: 2,
  add_executable: 1,
  add_library: 1,
  add_dependencies: 1,
  target_sources: 1,
  target_link_libraries: 1,
  target_compile_definitions: 1,
  target_compile_features: 1,
  target_compile_options: 1,
  add_compile_options: 0,
  add_compile_definitions: 0,
  add_definitions: 0,
};
const KEYWORD =
  /^(?:PUBLIC|PRIVATE|INTERFACE|LINK_(?:PUBLIC|PRIVATE)|STATIC|SHARED|MODULE|OBJECT|IMPORTED|GLOBAL|ALIAS|WIN32|MACOSX_BUNDLE|EXCLUDE_FROM_ALL|PARENT_SCOPE|FILES|BASE_DIRS|FILE_SET|TYPE|debug|optimized|general)$/;
/** These govern just the next argument. */
const TAKES_VALUE =
  /^(?:ALIAS|FILE_SET|TYPE|debug|optimized|general|-(?:\w+_)?framework|-Xlinker|-force_load|-[uTLe])$/;
/** A flag of the linker governs the libraries after it. */
const LINKER_FLAG = /^"?(?:-Wl,|LINKER:|-(?:\w+_)?framework$|-Xlinker$)/;
/** A comment, a bracket, or an argument. */
const TOKEN =
  /#\[(=*)\[[^]*?(?:\]\1\]|$)|#[^\r\n]*|[()]|\[(=*)\[[^]*?(?:\]\2\]|$)|(?:"(?:[^"\\]|\\[^])*(?:"|$)|\\[^]|[^\s()#"\\])+/g;
const QUOTINGS = [bare(/^(?:[^\s()#"\\;$[]|\$\{\w+\})+$/), escaped('"', { letters: "nrt", special: /\$\{|;/ })];

interface Call extends Span {
  readonly command: string;
  readonly words: Span[];
  readonly comments: Span[];
  readonly isUnclosed?: boolean;
}

/** The calls without brackets among their arguments. One that is never closed ends just past the text. */
function callsOf(text: string): Call[] {
  const calls: Call[] = [];
  let call: (Call & { isFlat: boolean }) | undefined;
  let [depth, last] = [0, { start: 0, end: 0 }];
  for (const span of spansOfMatches(text, TOKEN, 0)) {
    const mark = text[span.start];
    if (mark === "(") {
      depth++;
      checkDepth(depth);
      call = call
        ? { ...call, isFlat: false }
        : { ...last, command: text.slice(last.start, last.end).toLowerCase(), words: [], comments: [], isFlat: true };
    } else if (mark === ")") {
      depth = Math.max(0, depth - 1);
      if (depth === 0 && call?.isFlat) calls.push({ ...call, end: span.end });
      if (depth === 0) call = undefined;
    } else {
      (mark === "#" ? call?.comments : call?.words)?.push(span);
    }
    last = span;
  }
  return call ? [...calls, { ...call, end: text.length + 1, isUnclosed: true }] : calls;
}

/** The words, with those that one generator expression `$<…>` runs over made one. */
function withWholeExpressions(text: string, words: readonly Span[]): Span[] {
  const whole: Span[] = [];
  let depth = 0;
  for (const word of words) {
    whole.push(depth > 0 ? { start: whole.pop()!.start, end: word.end } : word);
    for (const [mark] of text.slice(word.start, word.end).matchAll(/\$<|>/g))
      depth = Math.max(0, depth + (mark === ">" ? -1 : 1));
  }
  return whole;
}

/** Matches a flag that takes back an earlier one, or replaces it. */
const OVERRIDES = /^"?(?:-[Wfm]no-|-[UOI]|-std=|\/[OU]|\/wd)/;

/** Such a flag stays after all that are above it. */
function tiesOfFlags(flags: readonly string[]): Tie[] {
  const why = "A later flag may override an earlier one.";
  if (flags.length > 500) return pinningTies(flags.length, (at) => OVERRIDES.test(flags[at]!), why);
  const areNegations = (...both: number[]): boolean => both.every((at) => flags[at]!.includes("no-"));
  return flags.flatMap((flag, second) =>
    indexArray(0, OVERRIDES.test(flag) ? second : 0)
      .filter((first) => !areNegations(first, second))
      .map((first) => ({ first, second, why, isKept: true })),
  );
}

/** The sources, libraries or values of each command. Its target and its keywords stay. */
const findArguments: ListFinder = ({ source }) =>
  callsOf(source.text).flatMap(({ command, words: plainWords, comments, start, end, isUnclosed }) => {
    const all = withWholeExpressions(source.text, plainWords);
    const texts = all.map((word) => source.text.slice(word.start, word.end));
    const isList =
      Object.hasOwn(LEADING_ARGUMENTS, command) &&
      !texts.includes("CACHE") &&
      (command !== "list" || /^(?:APPEND|PREPEND|REMOVE_ITEM)$/.test(texts[0]!));
    if (!isList) return [];
    const lead = LEADING_ARGUMENTS[command]!;
    const words = all.map((word, at) => ({
      ...word,
      stays:
        KEYWORD.test(texts[at]!) ||
        TAKES_VALUE.test(texts[at - 1] ?? "") ||
        LINKER_FLAG.test(texts[at]!) ||
        (command === "target_link_libraries" && /^"?[-/]\w*[:,=]|^"?-/.test(texts[at]!)),
    }));
    const first = words.findIndex(({ stays }, at) => at >= lead && !stays);
    if (first < 0) return [];
    const takesFlags = /_options$|^add_definitions$/.test(command);
    const flags = texts.slice(first);
    const hasValues = takesFlags && flags.some((flag, at) => !words[first + at]!.stays && !/^"?[-/$]/.test(flag));
    const isVariable = command === "set" || command === "list";
    const name = isVariable ? texts[lead - 1]! : lead === 0 ? command : `${command}/${texts[0]}`;
    const isOrdered =
      hasValues || (isVariable && /FLAGS|ARGS|OPTIONS|COMMAND|CMD|PATHS?$|DIRS$|SUFFIXES|PREFIXES/i.test(name));
    const lists = wordList(source, {
      name,
      words: words.slice(first),
      // What stands before the first word is kept out, since it may be on the line of the target.
      frame: {
        open: startsLine(source.text, all[first]!.start)
          ? lineEnd(source.text, all[first - 1]?.end ?? start)
          : all[first]!.start,
        close: end - 1,
      },
      cursorSpan: { start, end },
      comments,
      quotings: QUOTINGS,
      verdict: isOrdered ? doubtful("These look like flags or folders, which are read in their order.") : OPEN,
      convention: byName("arguments"),
      ties: takesFlags ? () => tiesOfFlags(flags) : undefined,
    });
    return isUnclosed ? lists.map((list) => asUnclosed(list, start)) : lists;
  });

export const CMAKE: Format = {
  ...textFormat("cmake", /^cmakelists\.txt$|\.cmake$/, {
    ...hashComments(),
    lineKinds: [
      { example: "src/main.c", pattern: /^(?<name>[\w${}/.+-]*(?:\.|::)\w+)$/, verdict: OPEN },
      {
        example: 'option(TESTS "Build the tests" ON)',
        pattern: /^option\(\s*(?<name>\w+)(?!.*\$\{).*\)$/i,
        verdict: OPEN,
      },
    ],
  }),
  finders: [findArguments],
};
