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

// Without anyone to read the output, the work still has to be done, and the status has to be true.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", () => {});
}
process.stdout.once("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") fail(`The output cannot be written: ${reasonOf(error)}`);
});

createProgram()
  .parseAsync(withPathAsOperand(process.argv.slice(2)), { from: "user" })
  .catch((error: { code?: string; exitCode?: number }) => {
    if (!error.code?.startsWith("commander.")) fail(reasonOf(error));
    else if (error.exitCode !== 0) raiseStatus(Status.Failed);
  });
