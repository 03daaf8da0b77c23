#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { cachePathIn, compileProgram } from "./code-cache";

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePathIn(__dirname));
  } catch {
    return undefined;
  }
}

const runProgram = compileProgram(__dirname, readCache()).runInThisContext() as (load: unknown, folder: string) => void;
runProgram(require, __dirname);
