import { isAbsolute, relative, sep } from "node:path";

export function isInside(folder: string, path: string): boolean {
  const inside = relative(folder, path);
  return inside.split(sep)[0] !== ".." && !isAbsolute(inside);
}

/** From the current folder, with `/` between its parts. */
export function shownPath(path: string): string {
  return relative(".", path).replaceAll(sep, "/") || ".";
}
