/** Reads one of the `.wasm` files that ship with the product. */
export type ReadWasm = (fileName: string) => PromiseLike<Uint8Array>;

let read: ReadWasm | undefined;

/** A front end calls this once, since only it knows where its files are. */
export function provideWasm(source: ReadWasm): void {
  read = source;
}

export function readWasm(fileName: string): PromiseLike<Uint8Array> {
  if (!read) throw new Error("provideWasm has not been called.");
  return read(fileName);
}
