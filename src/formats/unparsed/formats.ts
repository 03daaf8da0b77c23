import { doubtful, OPEN } from "../../list/meaning";
import { BULLET, DEFINITION, FIELD, LINK_TARGET, MESSAGE, MODEL, MODEL_FIELD, REFERENCE } from "../blocks/kinds";
import { findMessages } from "../blocks/reach";
import { C_LINES } from "../code/languages/c";
import { textFormat, type Format } from "../format";
import { importLines, tiesOfRelativeImports } from "../lines/common-kinds";
import {
  codeDialect,
  declarative,
  hashComments,
  MARKUP,
  slashComments,
  type BlockKind,
  type Dialect,
  type LineKind,
} from "../lines/dialects";
import { doubled } from "../quoting";

const withKinds = (dialect: Dialect, ...lineKinds: LineKind[]): Dialect => ({ ...dialect, lineKinds });

const withBlocks = (dialect: Dialect, ...blockKinds: BlockKind[]): Dialect => ({ ...dialect, blockKinds });
const prose = (lineComments: string[], proseBrackets: string): Dialect => ({
  kind: "code",
  lineComments,
  quotings: [],
  proseBrackets,
});

/** The languages of which we know the comments, the quotes and some kinds of lines, and no more. */
export const UNPARSED_FORMATS: readonly Format[] = [
  {
    ...textFormat("fluent ftl", /\.ftl$/, withBlocks({ ...prose(["#"], "{}"), staysPut: /^##/ }, MESSAGE)),
    finders: [findMessages],
    reach: () => undefined,
  },
  textFormat("prisma", /\.prisma$/, withBlocks(declarative(slashComments()), MODEL, MODEL_FIELD)),
  textFormat("bibtex", /\.bib$/, withBlocks(prose(["%"], "{}"), REFERENCE)),
  textFormat("restructuredtext", /\.rst$/, withBlocks(prose([], ""), BULLET, LINK_TARGET)),
  textFormat("cuda-cpp objective-c objective-cpp", /\.(?:cuh?|mm?)$/, C_LINES),
  textFormat("hlsl shaderlab", /\.(?:hlsl|shader)$/, C_LINES),
  textFormat(
    "fsharp",
    /\.fs[ix]?$/,
    withKinds(slashComments(), { example: "open System.IO", pattern: /^open\s+(?<name>[\w.]+)$/, verdict: OPEN }),
  ),
  textFormat(
    "zig",
    /\.zig$/,
    withKinds(
      slashComments(),
      importLines('const std = @import("std");', /^(?:pub )?const \w+ = @import\("(?<name>[^"]+)"\)[\w.]*;$/),
    ),
  ),
  textFormat(
    "elixir",
    /\.exs?$/,
    withKinds(
      hashComments(),
      {
        ...importLines("alias Shop.Cart", /^alias\s+(?<name>[A-Z_][\w.]*)(?:\{.*\}|, as: \w+)?$/),
        ties: tiesOfRelativeImports,
      },
      importLines("import Enum", /^(?:import|require)\s+(?<name>[A-Z][\w.]*)(?:, .*\])?$/),
    ),
  ),
  textFormat(
    "graphql",
    /\.(?:graphql|gql)$/,
    withBlocks({ ...declarative(hashComments()), describesNext: /^"/ }, DEFINITION, FIELD),
  ),
  textFormat(
    "julia",
    /\.jl$/,
    withKinds(hashComments(), importLines("using Dates", /^(?:using|import)\s+(?<name>[\w.]+)(?:[:,].*\w)?$/)),
  ),
  textFormat(
    "perl raku",
    /\.(?:p[lm]|raku)$/,
    withKinds(hashComments(), importLines("use File::Spec;", /^use\s+(?<name>[A-Z][\w:]*).*;$/)),
  ),
  textFormat("coffeescript", /\.coffee$/, hashComments()),
  textFormat(
    "haskell elm",
    /\.(?:hs|elm)$/,
    withKinds(
      codeDialect(["--"], ["{-", "-}"]),
      importLines("import qualified Data.Map as Map", /^import\s+(?:qualified\s+)?(?<name>[A-Z][\w.]*).*$/),
    ),
  ),
  textFormat("clojure lisp scheme", /\.(?:clj[sc]?|edn|lisp|el|scm)$/, codeDialect([";"])),
  textFormat("erlang latex matlab tex", /\.(?:erl|tex|sty)$/, codeDialect(["%"])),
  textFormat(
    "bat",
    /\.(?:bat|cmd)$/,
    withKinds(codeDialect(["::", "REM ", "rem "]), {
      example: "set NAME=a",
      pattern: /^set\s+"?(?<name>\w+)=.*$/i,
      verdict: doubtful("These lines are the steps of a script."),
    }),
  ),
  textFormat(
    "vb",
    /\.vbs?$/,
    withKinds(
      codeDialect(["'"], undefined, [doubled('"')]),
      importLines("Imports System.IO", /^Imports\s+(?<name>[\w.]+)$/),
    ),
  ),
  textFormat("handlebars razor", /\.(?:hbs|handlebars|cshtml|razor)$/, MARKUP),
];
