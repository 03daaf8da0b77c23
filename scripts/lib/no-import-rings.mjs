// An ESLint rule. The usual ones pass over imports of types, which tie files together for a reader all the same.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

/** The source files that a text imports, statically or not, each with the offset of its name. */
function importsIn(path, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const candidates = [".ts", "/index.ts"].map((ending) => resolve(dirname(path), fileName + ending));
    const target = fileName.startsWith(".") ? candidates.find(existsSync) : undefined;
    return target ? { target, offset: pos } : [];
  });
}

function importsOnDisk(path) {
  const { mtimeMs } = statSync(path);
  if (known.get(path)?.mtimeMs !== mtimeMs)
    known.set(path, { mtimeMs, imports: importsIn(path, readFileSync(path, "utf8")) });
  return known.get(path).imports;
}

/** The shortest chain of imports from one file to another. */
function chainBetween(start, goal) {
  const chains = new Map([[start, [start]]]);
  for (const [path, chain] of chains) {
    if (path === goal) return chain;
    for (const { target } of importsOnDisk(path)) if (!chains.has(target)) chains.set(target, [...chain, target]);
  }
  return undefined;
}

export const noImportRings = {
  meta: { type: "problem", schema: [], messages: { ring: "This import closes a ring: {{chain}}." } },
  create: (context) => ({
    Program() {
      const { filename, sourceCode, cwd } = context;
      for (const { target, offset } of importsIn(filename, sourceCode.text)) {
        const chain = chainBetween(target, filename)?.map((path) => relative(cwd, path));
        if (chain)
          context.report({
            loc: sourceCode.getLocFromIndex(offset),
            messageId: "ring",
            data: { chain: chain.join(" → ") },
          });
      }
    },
  }),
};
