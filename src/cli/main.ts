#!/usr/bin/env node
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { provideWasm } from "../formats/code/wasm";
import { withPathAsOperand } from "./commands/merge";
import { fail, raiseStatus, reasonOf, Status } from "./output";
import { createProgram } from "./program";

provideWasm(async (name) => {
  // Node does not exit while V8 optimises a grammar, which for PowerShell's takes many seconds.
  (await import("node:v8")).setFlagsFromString("--liftoff-only");
  return readFile(join(__dirname, name));
});

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // Whoever closed the pipe has read all that they want.
    if (error.code !== "EPIPE" && stream === process.stdout) fail(`The output cannot be written: ${reasonOf(error)}`);
    process.exit();
  });
}

createProgram()
  .parseAsync(withPathAsOperand(process.argv.slice(2)), { from: "user" })
  .catch((error: { code?: string; exitCode?: number }) => {
    if (!error.code?.startsWith("commander.")) fail(reasonOf(error));
    else if (error.exitCode !== 0) raiseStatus(Status.Failed);
  });
