import { spawn, spawnSync } from "node:child_process";
import { createInterface } from "node:readline";
import { readScript } from "./typescript.mjs";

const LANGUAGES = Object.entries({
  json: /\.jsonc?$/,
  yaml: /\.ya?ml$/,
  toml: /\.toml$/,
  markdown: /\.(?:md|markdown)$/,
  csv: /\.csv$/,
  tsv: /\.tsv$/,
  xml: /\.(?:xml|csproj|props|plist)$/,
  html: /\.html$/,
  vue: /\.(?:vue|svelte)$/,
  css: /\.css$/,
  scss: /\.(?:scss|less)$/,
  ini: /\.(?:ini|cfg)$|^\.editorconfig$/,
  properties: /\.properties$/,
  dotenv: /^\.env(?:\.\w+)?$/,
  requirements: /^requirements.*\.txt$/,
  docker: /^Dockerfile$/,
  javascript: /\.(?:[cm]?js|jsx)$/,
  typescript: /\.m?ts$/,
  tsx: /\.tsx$/,
  python: /\.(?:py|bzl|bazel)$/,
  go: /\.go$/,
  rust: /\.rs$/,
  java: /\.java$/,
  c: /\.[ch]$/,
  csharp: /\.cs$/,
  php: /\.php$/,
  ruby: /\.rb$/,
  bash: /\.sh$/,
  kotlin: /\.kts?$/,
  swift: /\.swift$/,
  dart: /\.dart$/,
  terraform: /\.tf$/,
  lua: /\.lua$/,
  sql: /\.sql$/,
  powershell: /\.ps[dm]?1$/,
  r: /\.R$/,
  nix: /\.nix$/,
});

/** The languages that share a reader of ours. Each other language is a family of its own. */
const FAMILIES = {
  tables: "csv tsv",
  "html and components": "html vue",
  styles: "css scss",
  settings: "ini properties dotenv",
  "line files": "requirements docker",
  "parsed code": "javascript typescript tsx python go rust java c csharp php ruby bash",
  "bracket lists": "kotlin swift dart terraform lua sql powershell r nix",
};

export const familyOf = (language) =>
  Object.keys(FAMILIES).find((name) => FAMILIES[name].split(" ").includes(language)) ?? language;

/** Programs that read a text from their input and fail on a syntax error. Each is used if it is installed. */
const SYNTAX_CHECKS = {
  go: ["gofmt", "-e"],
  php: ["php", "-l"],
  ruby: ["ruby", "-c"],
  bash: ["bash", "-n"],
  lua: ["luac", "-p", "-"],
  rust: ["rustfmt", "--edition=2021"],
};
const ALIASES = { js: "javascript", sh: "bash", shell: "bash" };

export const languageOf = (fileName) => LANGUAGES.find(([, pattern]) => pattern.test(fileName))?.[0];

/** Reads texts with parsers that the product does not use: the TypeScript compiler, and those of `trees.py`. */
export class Parsers {
  python = spawn(process.env.PYTHON ?? "python3", ["test/real-files/trees.py"], { stdio: ["pipe", "pipe", "inherit"] });
  answers = createInterface({ input: this.python.stdout })[Symbol.asyncIterator]();
  syntaxVerdicts = new Map();

  /** The tree and the comments of a text; undefined if it does not parse. */
  async read(language, text, path) {
    if (SYNTAX_CHECKS[language] && !this.passes(language, text, path)) return undefined;
    return this.parse(language, text);
  }

  close() {
    this.python.stdin.end();
  }

  passes(language, text, path) {
    const [program, ...args] = SYNTAX_CHECKS[language];
    const verdict = this.syntaxVerdicts.get(path) ?? !spawnSync(program, args, { input: text }).status;
    if (path) this.syntaxVerdicts.set(path, verdict);
    return verdict;
  }

  async parse(language, text) {
    if (/script$|^tsx$|^json$/.test(language)) return readScript(language, text);
    this.python.stdin.write(`${JSON.stringify({ language, text })}\n`);
    const parsed = JSON.parse((await this.answers.next()).value) ?? undefined;
    if (parsed) await this.readRegions(parsed.tree);
    return parsed;
  }

  /** Code in a fence or a script element is read by its own parser, or failing that as lines. */
  async readRegions(node) {
    for (const child of node.children ?? []) await this.readRegions(child);
    if (node.language === undefined) return;
    const language =
      ALIASES[node.language] ??
      languageOf(`a.${node.language}`) ??
      LANGUAGES.find(([name]) => name === node.language)?.[0];
    const inner = (language && (await this.parse(language, node.value))) ?? (await this.parse("text", node.value));
    const shift = (each) => {
      if (each.from !== undefined) Object.assign(each, { from: each.from + node.offset, to: each.to + node.offset });
      each.children?.forEach(shift);
    };
    if (!inner) return;
    shift(inner.tree);
    Object.assign(node, { value: inner.comments.toSorted().join(), children: [inner.tree] });
  }
}
