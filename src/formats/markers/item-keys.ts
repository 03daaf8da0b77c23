import type { KeyBuffer } from "../../core/key-buffer";
import { capture } from "../../text/pattern";
import { longestPrefix, type MarkerItem } from "./items";
import type { KeyPattern, MarkerOptions } from "./options";

/** Writes the sort key that gives keep-sorted's order. */
export function writeItemKey(item: MarkerItem, options: MarkerOptions, keys: KeyBuffer): void {
  const start = keys.length;
  const lines = item.lines.map((line) => line.trimStart());
  const text = joined(lines);
  keys.byte(lines.length === 0 ? 1 : 0);
  const matches =
    options.by_regex.length > 0
      ? options.by_regex.map((key) => partsOf(key, lines.join("\n"))?.map((part) => joined(part.split("\n"))))
      : [[text]];
  for (const parts of matches) {
    keys.byte(parts ? 0 : 1);
    if (!parts) continue;
    keys.count(prefixRank(parts[0]!, options));
    for (const part of parts) writePart(part, options, keys);
  }
  keys.text(text);
  keys.text(item.comments.join("\n"));
  if (options.order === "desc") keys.invertFrom(start);
}

/** Lines as one text, with a space only where two words would touch. */
function joined(lines: readonly string[]): string {
  return lines
    .map((line, at) => (at > 0 && /\w/.test(lines[at - 1]!.slice(-1)) && /^\w/.test(line) ? ` ${line}` : line))
    .join("");
}

function partsOf({ pattern, template }: KeyPattern, text: string): string[] | undefined {
  if (template === undefined) return capture(pattern, text)?.map((group) => group ?? "");
  const matcher = pattern.matcher(text);
  const expansions: string[] = [];
  const expand = (reference: string, braced?: string, plain?: string): string => {
    const name = braced ?? plain;
    if (name === undefined) return reference.slice(1);
    const group = /^\d+$/.test(name) ? Number(name) : pattern.namedGroups()[name];
    return (typeof group === "number" && group <= matcher.groupCount() && matcher.group(group)) || "";
  };
  while (matcher.find()) expansions.push(template.replace(/\$(?:\$|\{(\w+)\}|(\w+))/g, expand));
  return expansions.length > 0 ? [expansions.join("")] : undefined;
}

function prefixRank(text: string, options: MarkerOptions): number {
  const prefix = longestPrefix(text, options.prefix_order, options);
  return prefix === undefined ? options.prefix_order.length : options.prefix_order.indexOf(prefix);
}

function writePart(part: string, options: MarkerOptions, keys: KeyBuffer): void {
  const ignored = longestPrefix(part, options.ignore_prefixes, options);
  if (ignored !== undefined) part = part.trimStart().slice(ignored.length).trimStart();
  if (!options.case) part = part.toLowerCase();
  if (!options.numeric) return keys.text(part);
  // Text and digit runs take turns; a 1 announces another run, so that the shorter of two keys goes first.
  const runs = part.split(/(\d+)/);
  if (runs.length > 1 && runs.at(-1) === "") runs.pop();
  runs.forEach((run, at) => {
    keys.byte(1);
    if (at % 2 === 0) keys.text(run);
    else keys.digits(run);
  });
  keys.byte(0);
}
