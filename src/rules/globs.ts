import { picomatch } from "../core/libraries";
import { quoted, Refusal } from "../text/refusal";

export type Matcher = (path: string) => boolean;

/** Globs become backtracking patterns, and each wildcard multiplies the worst case. */
const MAX_WILDCARDS = 6;

/** A test for paths with `/` between their parts. */
export function compileGlob(glob: string, options: { ignoreCase?: boolean } = {}): Matcher {
  const wildcards = glob.split(/[{,]/).map((alternative) => alternative.match(/\*+/g)?.length ?? 0);
  if (Math.max(...wildcards) > MAX_WILDCARDS || (glob.match(/\*[^/,}*]*[{*]/g)?.length ?? 0) > MAX_WILDCARDS) {
    throw new Refusal(`The glob ${quoted(glob)} is past the limit of ${MAX_WILDCARDS} wildcards.`);
  }
  // Parentheses are text in VS Code's globs, but a group to the library.
  const pattern = glob
    .replace(/^\.?\//, "")
    .replace(/\\.|\[!|[()|]/g, (part) => (part === "[!" ? "[^" : part.length > 1 ? part : `\\${part}`));
  checkPaired(glob);
  const matches = picomatch()(pattern, { dot: true, noextglob: true, nonegate: true, nocase: options.ignoreCase });
  return (path) => matches(path);
}

/** The library reads a bracket without its partner as text, where VS Code's search fails on it. */
function checkPaired(glob: string): void {
  const plain = glob.replace(/\\./g, "x");
  const classes = plain.match(/\[[!^]?\]?[^\]]*\]/g) ?? [];
  const isBackwards = classes.some((set) =>
    Array.from(set.slice(1, -1).matchAll(/(.)-(.)/g)).some(([, low, high]) => low! > high!),
  );
  let rest = classes.reduce((text, set) => text.replace(set, "x"), plain);
  while (/\{[^{}]*\}/.test(rest)) rest = rest.replace(/\{[^{}]*\}/g, "x");
  if (/[[{}\\]/.test(rest))
    throw new Refusal(`The glob ${quoted(glob)} has a bracket or a backslash without its partner.`);
  if (isBackwards) throw new Refusal(`The glob ${quoted(glob)} has a range that runs backwards.`);
}

/** A glob without a slash means a file's name, in any folder. */
export function inAnyFolder(glob: string): string {
  return glob.includes("/") ? glob : `**/${glob}`;
}

/** The glob for a file search that ignores case, which VS Code's does not. */
export function inAnyCase(glob: string): string {
  return glob.replace(/\[[^\]]*\]|\\.|[a-z]/gi, (part) =>
    part.length > 1 ? part : `[${part.toLowerCase()}${part.toUpperCase()}]`,
  );
}

/** The glob that matches just `path`. */
export function globOf(path: string): string {
  return path.replace(/[*?[\]{}]/g, "\\$&");
}

const settingMatchers = new Map<string, Matcher>();

/** Tests a path against a glob from one of VS Code's own settings. One that we cannot compile matches nothing. */
export function matchesSetting(glob: string, path: string): boolean {
  if (!settingMatchers.has(glob)) {
    try {
      settingMatchers.set(glob, compileGlob(glob));
    } catch {
      settingMatchers.set(glob, () => false);
    }
  }
  return settingMatchers.get(glob)!(path.replace(/^\//, ""));
}

/** Tests a path against a glob of `files.associations`, in which VS Code ignores case. */
export function isAssociated(glob: string, path: string): boolean {
  return matchesSetting(inAnyFolder(glob.toLowerCase()), path.toLowerCase());
}
