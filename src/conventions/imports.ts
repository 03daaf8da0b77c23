import { once } from "../core/once";
import type { Order } from "../core/ordering";
import { tiesOfRelativeImports } from "../formats/lines/common-kinds";
import type { Layout } from "../list/layout";
import type { Meaning } from "../list/meaning";
import { inTurn, RUNS, sortedAs, type Convention } from "./convention";
import { groupsOf, otherGroupsOf, variantFollowed, type Variant } from "./variants";

const IMPORTS_OF = { kinds: RUNS, lists: /^imports$/ };

/** The order of imports within their blank-line groups, by a key of a whole statement and its module. */
function importsAs(
  manner: string,
  keyOf: (module: string, statement: string) => string,
  order: Order = "ordinal",
  items = "imports",
): (layout: Layout) => Meaning {
  return ({ naming }) => ({
    convention: {
      items,
      manner,
      order,
      sections: true,
      keyOf: (value) => keyOf(naming?.nameOf(value) ?? value, value),
    },
  });
}

/** `import` before `from`, and relative ones last, the farthest first. */
function keyForIsort(module: string, statement: string): string {
  const rank = module.startsWith(".") ? 2 : statement.startsWith("from") ? 1 : 0;
  const firstName = rank > 0 ? (/\simport[\s(]+(\w+)/.exec(statement)?.[1] ?? "") : "";
  return `${rank} ${module.replace(/^\.+/, "$&_")} ${keyOfPythonName(firstName)}`;
}

/** Constants, classes, then the rest. */
function keyOfPythonName(name: string): string {
  const rank = name.length > 1 && /^[^a-z]*[A-Z][^a-z]*(?: as |$)/.test(name) ? 0 : /^[A-Z]/.test(name) ? 1 : 2;
  return `${rank} ${name}`;
}

/**
 * rustfmt compares paths by segment: `self`, `super`, `crate`, names, `*`, braces. Up to the 2021 edition, names in lower
 * case come first and constants last. Since 2024, capitals come first and digits count by value.
 */
function keyForRustfmt(path: string, isOf2024: boolean): string {
  const keyOfName = (name: string): string => {
    if (isOf2024) return name.replaceAll("_", "\x01").replace(/\d+/g, (digits) => digits.padStart(12, "0"));
    return (/^[^A-Z]/.test(name) ? 0 : /[a-z]/.test(name) ? 1 : 2) + name;
  };
  const keyOfSegment = (segment: string): string => {
    const rank = ["self", "super", "crate"].indexOf(segment);
    return rank >= 0
      ? String(rank)
      : segment === "*"
        ? "4"
        : segment.startsWith("{")
          ? `5${keyForRustfmt(segment.slice(1).trim(), isOf2024)}`
          : `3${keyOfName(segment)}`;
  };
  return inTurn(...(path.replace(/ as \w+$/, "").match(/\{[^]*|[^:,}\s]+|^(?=::)/g) ?? []).map(keyOfSegment));
}

/** A file shows its edition by the braces of its imports. Those of the list itself may be out of order. */
function hasStyleOf2024({ text, open, close }: Layout, isOwnEvidence: boolean): boolean {
  const others = isOwnEvidence ? text : text.slice(0, open) + text.slice(close);
  const braces = others.slice(0, 20_000).match(/::\{[\w\s,]*\}/g) ?? [];
  const count = (pattern: RegExp): number => braces.filter((names) => pattern.test(names.replace("self,", ""))).length;
  return count(/\b[A-Z]\w*,\s*[a-z]/) > count(/\b[a-z]\w*,\s*[A-Z]/);
}

function asRustfmt(items: string): (layout: Layout) => Meaning {
  return (layout) => {
    const isOf2024 = once(() => hasStyleOf2024(layout, layout.syntax.shape === "lines"));
    const pathOf = (value: string): string =>
      layout.syntax.shape === "lines" ? (layout.naming?.nameOf(value) ?? value) : value;
    return {
      convention: {
        items,
        manner: "as rustfmt does",
        order: "ordinal",
        sections: true,
        keyOf: (value) => keyForRustfmt(pathOf(value), isOf2024()),
      },
    };
  };
}

/** Namespaces, then static ones, then aliases. Whether `System` comes first is a setting of the tool. */
const USING_VARIANTS = [true, false].map((isSystemFirst): Variant => ({
  isClose: isSystemFirst,
  keyOf(statement) {
    const [, isStatic, name = "", isAlias] =
      /^using\s+(static\s+)?(?:global::)?([^\s=;]*)\s*(=)?/.exec(statement) ?? [];
    const rank = isAlias ? 2 : isStatic ? 1 : 0;
    return inTurn(
      rank,
      Number(!(isSystemFirst && !isAlias && /^System\b/.test(name))),
      ...name.toLowerCase().split("."),
    );
  },
}));

function meaningOfUsings(layout: Layout): Meaning {
  const chosen = once(() =>
    variantFollowed(() => USING_VARIANTS, groupsOf(layout), otherGroupsOf(layout, /^using [^;(]*;/gm)),
  );
  return {
    convention: {
      items: "usings",
      manner: "as dotnet format does",
      order: "ordinal",
      sections: true,
      keyOf: (value) => chosen()(value),
    },
  };
}

export const IMPORTS: readonly Convention[] = [
  { example: ["a.php", "<?php\nuse Shop\\Cart;"], ...IMPORTS_OF, meaning: importsAs("by module", (module) => module) },
  {
    example: ["a.go", 'package a\nimport "os"'],
    ...IMPORTS_OF,
    languages: /^go$/,
    meaning: importsAs("as gofmt does", (path) => path),
  },
  {
    example: ["A.java", "import java.io.File;"],
    ...IMPORTS_OF,
    languages: /^java$/,
    meaning: importsAs("as google-java-format does", (name, statement) =>
      inTurn(/^import\s+static\b/.test(statement) ? 0 : 1, name),
    ),
  },
  {
    example: ["a.py", "import csv"],
    ...IMPORTS_OF,
    languages: /^python/,
    meaning: (layout) => ({
      ...importsAs("as isort does", keyForIsort, "natural")(layout),
      mustLead: (statement) => /^from\s+__future__\b/.test(statement),
    }),
  },
  {
    example: ["a.py", "from a import b, C"],
    languages: /^python/,
    kinds: ["array"],
    lists: /^imported names$/,
    meaning: sortedAs("names", "as isort does", { keyOf: keyOfPythonName, order: "natural" }),
  },
  {
    example: ["a.scala", "import shop.model\nimport model.Cart"],
    ...IMPORTS_OF,
    languages: /^scala$/,
    meaning: ({ values }) => ({ ties: () => tiesOfRelativeImports(values.toArray()) }),
  },
  {
    example: ["a.rs", "mod b;\nmod a;"],
    languages: /^rust$/,
    kinds: RUNS,
    lists: /^modules$/,
    meaning: importsAs("as rustfmt does", (name) => name, "ordinal", "modules"),
  },
  { example: ["A.cs", "using System;"], ...IMPORTS_OF, languages: /^csharp$/, meaning: meaningOfUsings },
  { example: ["a.rs", "use std::fs;"], ...IMPORTS_OF, languages: /^rust$/, meaning: asRustfmt("imports") },
  {
    example: ["a.rs", "use std::{fs, io};"],
    languages: /^rust$/,
    kinds: ["array"],
    lists: /^imported names$/,
    meaning: asRustfmt("names"),
  },
];
