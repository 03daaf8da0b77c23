import { doubtful, OPEN, type Verdict } from "../../list/meaning";
import type { ListFinder } from "../format";
import { bare } from "../quoting";
import { byName, spansOfMatches, wordList } from "./word-list";

const ASSIGNMENT = /^(?:(?:export|override)[ \t]+)?([\w.-]+)[ \t]*(?:[+?]|:{1,3})?=((?:\\\r?\n|[^\r\n#])*)/gm;
/** A word may hold a call, with spaces and one more call inside. */
const WORD = /(?:\$[({](?:[^(){}]|[({][^(){}]*[)}])*[)}]|[^\s\\])+/g;
const QUOTINGS = [bare(/^(?:[^\s\\#$"';&|<>()]|\$\(\w+\))+$/)];
/** The names of variables that hold a command, its flags or the libraries of a linker. */
const ORDERED = /LIBS|LDADD|FLAGS|ARGS|OPTS|CMD|COMMAND|^(?:CC|CXX|RM|INSTALL|SHELL|MAKE|PYTHON|VPATH)$/i;

export function verdictOnVariable(name: string): Verdict {
  return ORDERED.test(name) ? doubtful("A program reads these words in their order.") : OPEN;
}

/** The words of each variable of a Makefile. One with quotes or the marks of a shell is a command. */
export const findMakeWords: ListFinder = ({ source }) =>
  Array.from(source.text.matchAll(ASSIGNMENT)).flatMap(({ 0: whole, 1: name = "", 2: value = "", index }) => {
    const plain = value.replace(/\$[({](?:[^(){}]|[({][^(){}]*[)}])*[)}]|\\\r?\n/g, " ");
    if (/["'`;&|<>(){}\\]/.test(plain)) return [];
    const words = spansOfMatches(value, WORD, index + whole.length - value.length);
    const runsCommand = /^\s*\$[({](?:CC|CXX|MAKE|PYTHON|SHELL|INSTALL|\w*(?:BIN|CMD|TOOL))[)}]/.test(value);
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
