// Writes the commands, menus and keys of package.json from their listings. With --check, it only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./lib/process.mjs";

const path = join(root, "package.json");
const outfile = join(root, "out/contributions.js");
const entryPoints = [join(root, "src/commands/contributions.ts")];
await build({
  entryPoints,
  outfile,
  bundle: true,
  platform: "node",
  mainFields: ["module", "main"],
  external: ["@vscode/tree-sitter-wasm"],
});
const { contributions } = createRequire(import.meta.url)(outfile);
const stored = readFileSync(path, "utf8");
const manifest = JSON.parse(stored);
Object.assign(manifest.contributes, contributions());
const generated = `${JSON.stringify(manifest, undefined, 2)}\n`;

if (!process.argv.includes("--check")) {
  writeFileSync(path, generated);
} else if (generated !== stored) {
  console.error('package.json differs from the listings of the commands. Run "npm run manifest".');
  process.exitCode = 1;
}
