const { copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } = require("node:fs");
const { dirname, join } = require("node:path");
const esbuild = require("esbuild");

const GRAMMARS = [
  "bash",
  "c-sharp",
  "cpp",
  "go",
  "java",
  "javascript",
  "php",
  "python",
  "ruby",
  "rust",
  "tsx",
  "typescript",
];
const dist = join(__dirname, "dist");

/** Builds the one bundle that runs in Node and in a web worker alike, so it must use the API of neither. */
async function build({ minify = true } = {}) {
  rmSync(dist, { recursive: true, force: true });
  mkdirSync(dist);
  const { metafile } = await esbuild.build({
    absWorkingDir: __dirname,
    entryPoints: ["src/extension.ts"],
    outfile: "dist/extension.js",
    bundle: true,
    format: "cjs",
    platform: "browser",
    mainFields: ["module", "main"],
    target: "es2023",
    // tree-sitter looks at these to find its files. We hand it the bytes, so its Node branches never run.
    define: { process: "undefined", __filename: "undefined", document: "{}" },
    external: ["vscode", "fs", "fs/promises", "module", "path", "url"],
    minify,
    sourcemap: !minify,
    metafile: true,
    logLevel: "error",
  });
  const wasm = dirname(require.resolve("@vscode/tree-sitter-wasm"));
  for (const name of ["tree-sitter", ...GRAMMARS.map((grammar) => `tree-sitter-${grammar}`)]) {
    copyFileSync(join(wasm, `${name}.wasm`), join(dist, `${name}.wasm`));
  }
  writeFileSync(join(dist, "THIRD-PARTY-LICENSES.txt"), licencesOf(Object.keys(metafile.inputs)));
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
