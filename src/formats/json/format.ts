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
  dialect: declarative(slashComments([JSON_STRING])),
  load: () => import("./reader").then(({ readJson, jsonParts }) => incrementally(readJson, jsonParts)),
};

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
