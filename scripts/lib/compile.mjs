import { join } from "node:path";
import { root } from "./process.mjs";

/** Bundles scripts that import the TypeScript source into one file under `out/` that Node can run. */
export async function compile(name, files) {
  const outfile = join(root, "out", `${name}.js`);
  const { build } = await import("esbuild");
  await build({
    stdin: { contents: files.map((file) => `import ${JSON.stringify(file)};`).join("\n"), resolveDir: root },
    outfile,
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    external: ["@vscode/tree-sitter-wasm", "fast-check", "typescript"],
    sourcemap: "inline",
    logLevel: "error",
  });
  return outfile;
}
