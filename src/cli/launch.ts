#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { cachePathIn, compileBundle, type Bundle } from "./code-cache";

function readCache(bundle: Bundle): Buffer | undefined {
  try {
    return readFileSync(cachePathIn(__dirname, bundle));
  } catch {
    return undefined;
  }
}

/** Runs a bundle, and gives what it exports. */
function load(bundle: Bundle): unknown {
  const run = compileBundle(__dirname, bundle, readCache(bundle)).runInThisContext() as (...parts: unknown[]) => void;
  const loaded = { exports: {} };
  run(require, __dirname, loaded);
  return loaded.exports;
}

const [command, ...args] = process.argv.slice(2);
const isDone = command === "merge" && (load("quick-merge") as typeof import("./quick-merge")).mergedQuickly(args);
if (!isDone) load("program");
