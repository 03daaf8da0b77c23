import { Language, Parser, type Tree } from "@vscode/tree-sitter-wasm";
import type { Work } from "../../core/work";
import { readWasm, whileCompiling } from "./wasm";

const PARSE_SLICE_MS = 20;

const grammars = new Map<string, Language>();
let isRuntimeReady = false;
/** Modules are linked one at a time: they share the runtime's memory. */
let loading: Promise<unknown> = Promise.resolve();

/** Loads a grammar, and the runtime, the first time that it is asked for. */
export function loadGrammar(name: string): Promise<Language> {
  const load = async (): Promise<Language> => {
    if (!isRuntimeReady) {
      const options = { wasmBinary: await readWasm("tree-sitter.wasm"), locateFile: (file: string): string => file };
      await Parser.init(options);
      isRuntimeReady = true;
    }
    // Copied, because the host's bytes may come from another realm and fail `instanceof`.
    if (!grammars.has(name)) {
      const bytes = new Uint8Array(await readWasm(`tree-sitter-${name}.wasm`));
      grammars.set(name, await whileCompiling(() => Language.load(bytes)));
    }
    return grammars.get(name)!;
  };
  const loaded = loading.then(load, load);
  loading = loaded;
  return loaded;
}

/** The caller must `delete` the tree. `edited` is the tree of an earlier version, which has been told of the change. */
export function* parseCode(grammar: Language, text: string, edited?: Tree): Work<Tree> {
  const parser = new Parser().setLanguage(grammar);
  try {
    for (;;) {
      const pauseAt = performance.now() + PARSE_SLICE_MS;
      // A parse that the callback has stopped resumes on the next call.
      const tree = parser.parse(text, edited, { progressCallback: () => performance.now() > pauseAt });
      if (tree) return tree;
      yield;
    }
  } finally {
    parser.delete();
  }
}
