/** Reads one of the `.wasm` files that ship with the product. */
export type ReadWasm = (fileName: string) => PromiseLike<Uint8Array>;

/** Runs the compiling of a grammar, with whatever that needs before and after. */
export type Compiling = <T>(compile: () => Promise<T>) => Promise<T>;

let read: ReadWasm | undefined;
let around: Compiling = (compile) => compile();

/** A front end calls this once, since only it knows where its files are. */
export function provideWasm(source: ReadWasm, compiling = around): void {
  read = source;
  around = compiling;
}

export const whileCompiling: Compiling = (compile) => around(compile);

export function readWasm(fileName: string): PromiseLike<Uint8Array> {
  if (!read) throw new Error("provideWasm has not been called.");
  return read(fileName);
}
