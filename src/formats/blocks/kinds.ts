// All that is declared of the languages that are read by their blocks.

import { IN_FIELDS } from "../../list/columns";
import { FREE, OPEN } from "../../list/meaning";
import type { BlockKind } from "../lines/dialects";

const open = (example: string, pattern: RegExp, own: Partial<BlockKind> = {}): BlockKind => ({
  example,
  pattern,
  verdict: OPEN,
  ...own,
});

/** Fluent */
export const MESSAGE = open("quit = Quit", /^(?<name>-?[A-Za-z][\w-]*) *=/, {
  verdict: FREE,
  complete: (id) => `${id} = {""}`,
});

/** Prisma */
export const MODEL = open("model Pet {", /^(?:model|enum|type|view) +(?<name>\w+) *\{/);
export const MODEL_FIELD = open("id Int @id", /^(?<name>\w+)(?: +[A-Z@]|$)/, {
  columns: { ...IN_FIELDS, areUnbroken: true },
});

/** GraphQL */
export const DEFINITION = open(
  "type Book {",
  /^(?:extend )?(?:type|input|enum|interface|union|scalar|fragment|query|mutation) +(?<name>\w+)/,
);
export const FIELD = open("title: String!", /^(?<name>\w+)(?:\s*[({:@]|,?$)/);

/** BibTeX. An abbreviation has to stand above its uses, so it is no entry. */
export const REFERENCE = open("@book{knuth84,", /^@(?!string|preamble|comment)\w+\s*\{\s*(?<name>[^,\s]+)/i);

/** reStructuredText */
export const BULLET = open("- pear", /^(?<bullet>[-*+] +)\S/);
export const LINK_TARGET = open(".. _pear: pear.html", /^\.\. _(?!_)`?(?<name>[^`:]+)`?: +\S/);

/** YAML among the lines of a template */
export const KEY = open("name: web", /^(?<name>[\w./-]+|"[^"]*"):(?:\s|$)/, { holds: /^- / });
export const DASH = open("- web", /^(?<bullet>- +)\S/);
