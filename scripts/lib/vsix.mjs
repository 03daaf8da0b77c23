import { join } from "node:path";
import { root, run } from "./process.mjs";

export async function buildBundle(options) {
  await (await import("../../esbuild.js")).default.build(options);
}

/** Packs what `buildBundle` made. The README's links stay relative, since the package holds their targets. */
export function packVsix(path, options = {}) {
  const flags = ["--no-dependencies", "--allow-missing-repository", "--no-rewrite-relative-links"];
  run(process.execPath, [join(root, "node_modules/@vscode/vsce/vsce"), "package", ...flags, "--out", path], options);
  return path;
}
