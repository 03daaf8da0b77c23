import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/**
 * Compiling the program takes longer than most of its runs, so the build stores V8's bytecode beside it. Only the Node
 * that made the bytecode reads it. Any other compiles the program as usual.
 */
export function cachePathIn(folder: string): string {
  return join(folder, `program-${process.version}-${process.platform}-${process.arch}.cache`);
}

/** The bundle of `main.ts` as a script whose value is a function of `require` and `__dirname`. */
export function compileProgram(folder: string, cachedData?: Buffer): Script {
  const filename = join(folder, "program.js");
  return new Script(`(function (require, __dirname) {${readFileSync(filename, "utf8")}\n})`, { filename, cachedData });
}
