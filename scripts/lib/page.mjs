import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./process.mjs";

const MANUAL = ["commands", "kept-sorted", "settings", "formats"];
const REPOSITORY_ONLY = /<!-- repository only -->[^]*?<!-- end -->\n*/g;

/**
 * The extension's page: the README and then the manual, in one text. Such a page can load pictures and follow links
 * only over HTTPS, so it has neither.
 */
export function extensionPage() {
  const read = (path) => readFileSync(join(root, path), "utf8");
  const chapters = MANUAL.map((name) =>
    read(`docs/${name}.md`).replace(/^```[^]*?^```|^(#+) /gm, (all, marks) => (marks ? `#${all}` : all)),
  );
  return [read("README.md"), ...chapters]
    .join("\n")
    .replace(REPOSITORY_ONLY, "")
    .replace(/^!\[.*\n+/gm, "")
    .replace(/`[^`\n]*`|\[([^\]]+)\]\((?!https:)[^)]*\)/g, (all, words) => words ?? all);
}
