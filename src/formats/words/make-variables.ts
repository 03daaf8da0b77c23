import { doubtful, FREE, OPEN, type Verdict } from "../../list/meaning";
import type { ListFinder } from "../format";
import { bare } from "../quoting";
import { byName, spansOfMatches, wordList } from "./word-list";

const ASSIGNMENT = /^(?:(?:export|override)[ \t]+)?([\w.-]+)[ \t]*(?:[+?]|:{1,3})?=((?:[^\r\n#\\]+|\\(?:\r?\n)?)*)/gm;
/** A word may hold a call, with spaces and one more call inside. */
const WORD = /(?:\$[({](?:[^(){}]|[({][^(){}]*[)}])*[)}]|[^\s\\])+/g;
const QUOTINGS = [bare(/^(?:[^\s\\#$"';&|<>()]|\$\(\w+\))+$/)];
/** The names of variables that hold a command, its flags or the libraries of a linker. */
const ORDERED = /LIBS|LDADD|FLAGS|ARGS|OPTS|CMD|COMMAND|^(?:CC|CXX|RM|INSTALL|SHELL|MAKE|PYTHON|VPATH)$/i;

export function verdictOnVariable(name: string): Verdict {
  return ORDERED.test(name) ? doubtful("A program reads these words in their order.") : OPEN;
}

/** Matches a variable where a command begins: in a recipe, or in `$(shell …)`. */
const USE_AS_COMMAND =
  /(?:^\t[ \t@+-]*|(?:[;&|`]|\$\(shell|\b(?:sudo|then|do|xargs|exec))[ \t]*)(?:\w+=\S*[ \t]+)*\$[({]([\w.-]+)[)}]/gm;
const PROGRAM =
  /^\s*(?:(?:docker|podman|kubectl|sudo|env|git|go|cargo|np[mx]|pnpm|yarn|node|python3?|poetry|uvx?|pipenv|bundle|php|composer|dotnet|ccache|xcrun)\s|\$[({](?:CC|CXX|MAKE|PYTHON|SHELL|INSTALL|\w*(?:BIN|CMD|TOOL))[)}])/;

/** The variables that a recipe runs. A variable at the start of a line that continues another is none. */
function commandsOf(text: string): Set<string> {
  const uses = Array.from(text.matchAll(USE_AS_COMMAND));
  return new Set(
    uses
      .filter(({ index }) => !/[^;&|\s]\s*\\\r?\n$/.test(text.slice(Math.max(0, index - 10), index)))
      .map(([, name]) => name!),
  );
}

/** The targets that each `.PHONY` names. */
export const findPhonyTargets: ListFinder = ({ source }) =>
  Array.from(source.text.matchAll(/^\.PHONY[ \t]*:((?:[^\r\n#;\\]+|\\(?:\r?\n)?)*)/gm)).flatMap(
    ({ 0: whole, 1: targets = "", index }) =>
      wordList(source, {
        name: ".PHONY",
        words: spansOfMatches(targets, WORD, index + whole.length - targets.length),
        cursorSpan: { start: index, end: index + whole.length },
        quotings: QUOTINGS,
        endsWithLine: true,
        verdict: FREE,
      }),
  );

/** The words of each variable of a Makefile. One with quotes or the marks of a shell is a command. */
export const findMakeWords: ListFinder = ({ source }) => {
  const commands = commandsOf(source.text);
  return Array.from(source.text.matchAll(ASSIGNMENT)).flatMap(({ 0: whole, 1: name = "", 2: value = "", index }) => {
    const plain = value.replace(/\$[({](?:[^(){}]|[({][^(){}]*[)}])*[)}]|\\\r?\n/g, " ");
    if (/["'`;&|<>(){}\\]/.test(plain)) return [];
    const words = spansOfMatches(value, WORD, index + whole.length - value.length);
    const runsCommand =
      commands.has(name) || PROGRAM.test(value) || commands.has(/^\s*\$[({]([\w.-]+)/.exec(value)?.[1] ?? "");
    const verdict = verdictOnVariable(runsCommand ? "COMMAND" : name);
    return wordList(source, {
      name,
      words,
      quotings: QUOTINGS,
      endsWithLine: true,
      verdict,
      convention: byName("words"),
    });
  });
};
