const { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const esbuild = require("esbuild");

const GRAMMARS = "bash c-sharp cpp go java javascript php python ruby rust tsx typescript".split(" ");
/** Libraries that only some files and commands need. They are most of the bundle. */
const DEFERRED = [
  "@lezer/markdown",
  "@vscode/tree-sitter-wasm",
  "entities/decode",
  "ipaddr.js",
  "picomatch/posix",
  "re2js",
  "semver/functions/parse",
  "toml-eslint-parser",
  "yaml",
];
const dist = join(__dirname, "dist");

/** The bundle runs in Node and in a web worker alike, so it must use the API of neither. */
const OPTIONS = {
  absWorkingDir: __dirname,
  bundle: true,
  format: "cjs",
  platform: "browser",
  mainFields: ["module", "main"],
  target: "es2023",
  // tree-sitter looks at these to find its files. We hand it the bytes, so its Node branches never run.
  define: { process: "undefined", __filename: "undefined", document: "{}" },
  external: ["vscode", "fs", "fs/promises", "module", "path", "url"],
  metafile: true,
  logLevel: "error",
};

/** Keeps each deferred library as a string until its first use. Parsing them all would double the activation time. */
function deferLibraries(inputs) {
  const setup = (plugin) => {
    plugin.onResolve({ filter: /^[^.]/ }, ({ path }) =>
      DEFERRED.includes(path) ? { path, namespace: "deferred" } : undefined,
    );
    plugin.onLoad({ filter: /./, namespace: "deferred" }, async ({ path }) => {
      const { outputFiles, metafile } = await esbuild.build({
        ...OPTIONS,
        stdin: { contents: `module.exports = require("${path}");`, resolveDir: __dirname },
        minify: true,
        write: false,
      });
      inputs.push(...Object.keys(metafile.inputs));
      return { contents: `new Function("module", ${JSON.stringify(outputFiles[0].text)})(module);` };
    });
  };
  return { name: "defer-libraries", setup };
}

/** Imports `vscode` once. By itself esbuild copies the whole API for every file that imports it. */
function shareVscode() {
  const files = readdirSync(join(__dirname, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"));
  const source = files.map((name) => readFileSync(join(__dirname, "src", name), "utf8")).join("");
  const names = new Set(Array.from(source.matchAll(/\bvscode\s*\.(\w+)/g), ([, name]) => name));
  const setup = (plugin) => {
    plugin.onResolve({ filter: /^vscode$/, namespace: "file" }, ({ path }) => ({ path, namespace: "shared" }));
    plugin.onLoad({ filter: /./, namespace: "shared" }, () => ({
      contents: `export const { ${[...names]} } = require("vscode");`,
    }));
  };
  return { name: "share-vscode", setup };
}

async function build({ minify = true } = {}) {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  const inputs = [];
  const { metafile } = await esbuild.build({
    ...OPTIONS,
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.js",
    plugins: [deferLibraries(inputs), shareVscode()],
    minify,
    sourcemap: !minify,
  });
  const wasm = dirname(require.resolve("@vscode/tree-sitter-wasm"));
  for (const name of ["tree-sitter", ...GRAMMARS.map((grammar) => `tree-sitter-${grammar}`)]) {
    copyFileSync(join(wasm, `${name}.wasm`), join(dist, `${name}.wasm`));
  }
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf([...inputs, ...Object.keys(metafile.inputs)]));
}

function licencesOf(inputs) {
  const folders = new Set(
    inputs.map((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0]).filter(Boolean),
  );
  const licenceOf = (folder) => {
    const file = readdirSync(join(__dirname, folder)).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(__dirname, folder, file), "utf8")}`;
  };
  return [...folders]
    .sort()
    .map(licenceOf)
    .join(`\n${"-".repeat(80)}\n\n`);
}

module.exports = { build };

if (require.main === module) void build();
