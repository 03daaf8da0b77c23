import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
  scala: /\.scala$/,
  groovy: /\.(?:gradle|groovy)$/,
  make: /^Makefile$|\.mk$/,
});

/** The languages that share a reader of ours. Each other language is a family of its own. */
const FAMILIES = {
  tables: "csv tsv",
  "html and components": "html vue",
  styles: "css scss",
  settings: "ini properties dotenv requirements",
  "code: scripts": "javascript typescript tsx python php ruby bash lua r",
  "code: compiled": "go rust java c csharp kotlin swift dart scala",
  "code: builds": "terraform nix make docker",
  "code: scanned": "sql powershell groovy",
};

export const isCode = (language) => familyOf(language).startsWith("code");

export const familyOf = (language) =>
  Object.keys(FAMILIES).find((name) => FAMILIES[name].split(" ").includes(language)) ?? language;

/** Programs that fail on a syntax error in the file that `{}` stands for, or else in their input. Each is used if it is installed. */
const SYNTAX_CHECKS = {
  go: ["gofmt", "-e"],
  php: ["php", "-l"],
  ruby: ["ruby", "-c"],
  bash: ["bash", "-n"],
  lua: ["luac", "-p", "-"],
  rust: ["rustfmt", "--edition=2021"],
  java: [
    "javac",
    "-J-XX:TieredStopAtLevel=1",
    "-proc:none",
    "-XDshould-stop.ifError=PARSE",
    "-XDshould-stop.ifNoError=PARSE",
    "{}.java",
  ],
  dart: ["dart", "format", "--output=none", "{}.dart"],
  terraform: ["tofu", "fmt", "-"],
  r: ["Rscript", "--default-packages=NULL", "-e", 'invisible(parse(file("stdin")))'],
  // The `with` lets any name be a variable.
  nix: ["sh", "-c", '(echo "with {};"; cat) | nix-instantiate --parse -'],
  xml: ["xmllint", "--noout", "--nonet", "-"],
};
const ALIASES = { js: "javascript", sh: "bash", shell: "bash" };

export const languageOf = (fileName) => LANGUAGES.find(([, pattern]) => pattern.test(fileName))?.[0];

/** Reads texts with parsers that the product does not use: the TypeScript compiler, and those of `trees.py`. */
export class Parsers {
  python = spawn(process.env.PYTHON ?? "python3", ["measure/real-files/trees.py"], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  answers = createInterface({ input: this.python.stdout })[Symbol.asyncIterator]();
  scratch = mkdtempSync(join(tmpdir(), "real-files-"));
  readable = new Map();

  /** The tree and the comments of a text; undefined if it does not parse. */
  async read(language, text) {
    return this.passes(language, text) ? this.parse(language, text) : undefined;
  }

  async canRead(language, text, path) {
    if (!this.readable.has(path)) this.readable.set(path, (await this.parse(language, text)) !== undefined);
    return this.readable.get(path);
  }

  close() {
    this.python.stdin.end();
    rmSync(this.scratch, { recursive: true });
  }

  passes(language, text) {
    if (!SYNTAX_CHECKS[language]) return true;
    const [program, ...args] = SYNTAX_CHECKS[language].map((word) => word.replace(/^\{\}/, join(this.scratch, "A")));
    const file = args.find((word) => word.startsWith(this.scratch));
    if (file) writeFileSync(file, text);
    return !spawnSync(program, args, { input: text }).status;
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
