import { lineEnd, skipSpace } from "../../text/lines";
import type { Format } from "../format";
import { incrementally } from "../incremental";
import { balanceOf } from "../lines/balance";
import { declarative, slashComments } from "../lines/dialects";
import { JSON_STRING } from "../quoting";

export const JSON_FORMAT: Format = {
  kind: "data",
  languageIds: "json jsonc snippets",
  fileNames: /\.(?:jsonc?|code-workspace|webmanifest|arb|xcstrings)$|^\.(?:eslintrc|babelrc|swcrc)$/,
  isContent: isJson,
  survivesAnyOrder: true,
  strictFault({ path, before, after, added }) {
    const isSuspect = /\/[/*]|,\s*[\]}]/.test(added) && !takesComments(path, before) && !isStrictJson(after);
    return isSuspect ? "a comment or a last comma, which strict JSON does not allow" : undefined;
  },
  dialect: declarative(slashComments([JSON_STRING])),
  load: () => import("./reader").then(({ readJson, jsonParts }) => incrementally(readJson, jsonParts)),
};

/** The files whose readers take comments and last commas. */
const LENIENT =
  /\.(?:jsonc|code-workspace|code-snippets)$|(?:^|\/)(?:[jt]sconfig[\w.-]*\.json|\.vscode\/[^/]+|\.?(?:devcontainer|cspell|string-lists)\.json|\.(?:eslint|babel|swc)rc(?:\.json)?)$/i;

/** Whether a JSON file may have comments: by its name, or since it is not strict as it stands. */
export function takesComments(path: string, text: string): boolean {
  return LENIENT.test(path) || !isStrictJson(text);
}

export function isStrictJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

const COMMENTS = /\/\/.*|\/\*[^]*?\*\//g;
/** An object or array that goes on past its first line. One that ends there may be a line among others. */
const OPENING = /^\s*(?:\{\s*"(?:[^"\\\n]|\\.)*"\s*:|\[\s*(?:["{[\]]|(?:-?\d[\d.]*|true|false|null)\s*[,\]]))/;

function isJson(text: string): boolean {
  if (!/^\s*[{[/]/.test(text.slice(0, 1000))) return false;
  const head = text
    .slice(0, 4000)
    .replace(/^(?:\s*(?:\/\/.*|\/\*[^]*?\*\/))+/, "")
    .trimStart();
  if (!OPENING.test(head.replace(COMMENTS, (comment, at: number) => (/\s/.test(head[at - 1]!) ? "" : comment))))
    return false;
  const start = text.indexOf(head);
  const end = lineEnd(text, start);
  return (
    skipSpace(text, end, text.length) === text.length || balanceOf(text, { start, end }, JSON_FORMAT.dialect).net > 0
  );
}
