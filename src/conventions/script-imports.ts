// The imports of JavaScript and TypeScript, as Biome and the plugins of ESLint order them.

import { groupBy } from "../core/groups";
import { indexArray } from "../core/indexes";
import { once } from "../core/once";
import type { Layout } from "../list/layout";
import type { Meaning, Tie } from "../list/meaning";
import { inTurn, RUNS, type Convention } from "./convention";
import {
  byLetter,
  groupsOf,
  otherGroupsOf,
  variantFollowed,
  withPaddedNumbers,
  type KeyOf,
  type Variant,
} from "./variants";

const BUILT_INS = new Set(
  `assert async_hooks buffer child_process cluster console constants crypto dgram diagnostics_channel dns domain events fs http
  http2 https inspector module net os path perf_hooks process punycode querystring readline repl stream string_decoder
  timers tls tty url util v8 vm worker_threads zlib`.split(/\s+/),
);
/** Matches what is no name of a package. None has a capital. */
const ALIAS = /^(?:[@~]\/|[#$~%A-Z]|src\/|\/)/;
const IMPORT = /^import\b[^;'"]*\bfrom\s*["'][^"']*["']/gm;

/** Each of these ranks a module ahead of its name. The first of each is the commonest. */
const SOURCES: readonly ((module: string) => number)[] = [
  (module) =>
    /^(?:node|bun):/.test(module) || BUILT_INS.has(module.split("/", 1)[0]!) ? 0 : ALIAS.test(module) ? 2 : 1,
  (module) => (/^(?:node|bun):/.test(module) ? 0 : ALIAS.test(module) ? 2 : 1),
  (module) => (/^(?:node|bun):/.test(module) || BUILT_INS.has(module.split("/", 1)[0]!) ? 0 : 1),
  (module) => (/^(?:node|bun):/.test(module) ? 0 : 1),
  (module) => (ALIAS.test(module) ? 2 : 1),
  () => 1,
];
const stepsUp = (module: string): number => module.split("/").filter((step) => step === "..").length;
const isIndex = (module: string): boolean => /^\.(?:\/(?:index(?:\.\w+)?)?)?$/.test(module);
const RELATIVES: readonly ((module: string) => number)[] = [
  (module) => 50 - stepsUp(module),
  (module) => (isIndex(module) ? 51 : 50 - stepsUp(module)),
  (module) => (stepsUp(module) > 0 ? 10 + stepsUp(module) : isIndex(module) ? 51 : 50),
  (module) => 10 + stepsUp(module),
];
const NAMES: readonly KeyOf[] = [
  (module) => withPaddedNumbers(module.toLowerCase()).replaceAll("/", "\x01"),
  (module) => module,
  (module) => module.toLowerCase(),
  // As a collator has the marks, and as simple-import-sort has.
  (module) =>
    withPaddedNumbers(module.toLowerCase()).replace(/[_\-.@/]/g, (mark) =>
      String.fromCharCode(1 + "_-.@/".indexOf(mark)),
    ),
  (module) =>
    withPaddedNumbers(module.toLowerCase()).replace(/[./_\-@]/g, (mark) =>
      String.fromCharCode(1 + "./_-@".indexOf(mark)),
    ),
  (module) =>
    byLetter(withPaddedNumbers(module)).replace(/[/_\-.@]/g, (mark) => String.fromCharCode(1 + "/_-.@".indexOf(mark))),
  (module) => module.replaceAll("/", "\x01"),
];
const isType = (statement: string): boolean => /^\w+\s+type\s(?!from\b)/.test(statement);
const TYPES: readonly ((statement: string) => number)[] = [
  () => 0,
  (statement) => Number(!isType(statement)),
  (statement) => Number(isType(statement)),
];

const moduleOf = (statement: string): string =>
  /(?:\bfrom|\(|^import)\s*["'`]([^"'`]*)/.exec(statement)?.[1] ?? statement;

const IMPORT_VARIANTS = once((): Variant[] =>
  TYPES.flatMap((typeRank, types) =>
    SOURCES.flatMap((sourceRank, sources) =>
      RELATIVES.flatMap((relativeRank, relatives) =>
        NAMES.map((nameKey) => ({
          isClose: types === 0 && sources === 0 && relatives < 2,
          keyOf(statement: string): string {
            const module = moduleOf(statement);
            return inTurn(
              typeRank(statement),
              module.startsWith(".") ? `3${relativeRank(module)}` : sourceRank(module),
              nameKey(module),
            );
          },
        })),
      ),
    ),
  ),
);

function meaningOfImports(layout: Layout): Meaning {
  const chosen = once(() =>
    variantFollowed(IMPORT_VARIANTS, groupsOf(layout), layout.topic === "imports" ? otherGroupsOf(layout, IMPORT) : []),
  );
  const ties = (): Tie[] => {
    const cells = groupBy(indexArray(0, layout.cells.count), (cell) => moduleOf(layout.values.item(cell)));
    const why = "The imports of one module keep their order.";
    return [...cells.values()].flatMap((own) =>
      own.slice(1).map((second, at) => ({ first: own[at]!, second, why, isKept: true, isPreference: true })),
    );
  };
  return {
    ties,
    convention: {
      items: layout.topic!,
      manner: "by source and module",
      order: "ordinal",
      sections: true,
      keyOf: (value) => chosen()(value),
    },
  };
}

const withoutType = (name: string): string => name.replace(/^type\s+(?!as\b)/, "");
const NAME_VARIANTS = once((): Variant[] =>
  [
    (): number => 0,
    (name: string): number => Number(name !== withoutType(name)),
    (name: string): number => Number(name === withoutType(name)),
  ].flatMap((typeRank, types) =>
    [/\s+as\s.*/, /.*\sas\s+/].flatMap((otherName) =>
      [
        (name: string): string => name,
        (name: string): string => withPaddedNumbers(name.toLowerCase()),
        (name: string): string => byLetter(withPaddedNumbers(name)),
      ].map((nameKey) => ({
        isClose: types === 0 && otherName.source.startsWith("\\s"),
        keyOf: (name: string) => inTurn(typeRank(name), nameKey(withoutType(name).replace(otherName, ""))),
      })),
    ),
  ),
);

function meaningOfNames(layout: Layout): Meaning {
  const namesIn = (statement: string): string[] =>
    /\{([^}]*)\}/.exec(statement)?.[1]!.match(/[^,\s][^,]*(?<!\s)/g) ?? [];
  const others = (): string[][] =>
    Array.from(layout.text.slice(0, 20_000).matchAll(IMPORT))
      .filter(({ 0: statement, index }) => index > layout.open || index + statement.length < layout.open)
      .map(([statement]) => namesIn(statement))
      .filter((names) => names.length > 1);
  const chosen = once(() => variantFollowed(NAME_VARIANTS, groupsOf(layout), others()));
  return { convention: { items: "names", manner: "by name", order: "ordinal", keyOf: (value) => chosen()(value) } };
}

const SCRIPTS = /^(?:java|type)script/;

export const SCRIPT_IMPORTS: readonly Convention[] = [
  {
    example: ["a.ts", 'import a from "a"'],
    languages: SCRIPTS,
    kinds: RUNS,
    lists: /^(?:im|ex)ports$/,
    meaning: meaningOfImports,
  },
  {
    example: ["a.ts", 'import { b, a } from "a"'],
    languages: SCRIPTS,
    kinds: ["array"],
    lists: /^imported names$/,
    meaning: meaningOfNames,
  },
];
