const listeners: ((id: string) => void)[] = [];

/** For a reader that keeps something of a file between its versions. */
export function onRelease(listener: (id: string) => void): void {
  listeners.push(listener);
}

/** Frees what readers keep of the file with this `Source.id`. Reading it again only takes longer. */
export function releaseFile(id: string): void {
  for (const listener of listeners) listener(id);
}
