import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

export const BUNDLES = ["program", "quick-merge"] as const;
export type Bundle = (typeof BUNDLES)[number];

/**
 * Compiling the program takes longer than most of its runs, so the build stores V8's bytecode beside it. Only the Node
 * that made the bytecode reads it. Any other compiles the program as usual.
 */
export function cachePathIn(folder: string, bundle: Bundle): string {
  return join(folder, `${bundle}-${process.version}-${process.platform}-${process.arch}.cache`);
}

/** A bundle as a script whose value is a function of `require`, `__dirname` and `module`. */
export function compileBundle(folder: string, bundle: Bundle, cachedData?: Buffer): Script {
  const filename = join(folder, `${bundle}.js`);
  return new Script(`(function (require, __dirname, module) {${readFileSync(filename, "utf8")}\n})`, {
    filename,
    cachedData,
  });
}
