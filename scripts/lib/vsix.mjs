import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { extensionPage } from "./page.mjs";
import { root, run } from "./process.mjs";

export async function buildBundle(options) {
  await (await import("../../esbuild.js")).default.build(options);
}

/** Packs what `buildBundle` made. */
export function packVsix(path, options = {}) {
  writeFileSync(join(root, "dist/page.md"), extensionPage());
  const flags = ["--no-dependencies", "--allow-missing-repository", "--readme-path", "dist/page.md"];
  run(process.execPath, [join(root, "node_modules/@vscode/vsce/vsce"), "package", ...flags, "--out", path], options);
  return path;
}
