import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { provideWasm } from "../service/files";
import { withPathAsOperand } from "./commands/merge";
import { fail, failOutput, raiseStatus, reasonOf, Status } from "./output";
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
  if (error.code !== "EPIPE") failOutput(error);
});

// Node would print a line of the bundle, and end with the status that stands for problems.
process.on("uncaughtException", (error) => {
  fail(reasonOf(error));
  process.exit(Status.Failed);
});

createProgram()
  .parseAsync(withPathAsOperand(process.argv.slice(2)), { from: "user" })
  .catch((error: { code?: string; exitCode?: number }) => {
    if (!error.code?.startsWith("commander.")) fail(reasonOf(error));
    else if (error.exitCode !== 0) raiseStatus(Status.Failed);
  });
