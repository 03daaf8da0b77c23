import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { provideWasm } from "./service/files";

/**
 * Lets the library read the grammars beside it. V8 optimises a grammar's lexer once it has run a little, which for a
 * large one takes many seconds, and Node does not exit meanwhile. So a grammar is compiled without that. The flags are
 * the whole process's. Dynamic tiering, which is all that other modules go by, is off only for that moment, and nothing
 * is touched in a process that was started with such a flag.
 */
export function provideWasmInNode(folder: string): void {
  provideWasm(
    (name) => readFile(join(folder, name)),
    async (compile) => {
      const { setFlagsFromString } = await import("node:v8");
      if (process.execArgv.some((flag) => /wasm|liftoff/.test(flag))) return compile();
      setFlagsFromString("--no-wasm-dynamic-tiering --no-wasm-tier-up");
      return compile().finally(() => setFlagsFromString("--wasm-dynamic-tiering"));
    },
  );
}
