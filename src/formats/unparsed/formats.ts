import { C_STRINGS } from "../code/languages/c";
import { textFormat, type Format } from "../format";
import { codeDialect, declarative, hashComments, MARKUP, slashComments, type Dialect } from "../lines/dialects";
import { doubled, JSON_STRING } from "../quoting";

const steps = (dialect: Dialect): Dialect => ({ ...dialect, isImperative: true });

/** The languages of which we know the comments and quotes, and no more. */
export const UNPARSED_FORMATS: readonly Format[] = [
  textFormat("jsonl", /\.jsonl$/, declarative(slashComments([JSON_STRING]))),
  textFormat("cuda-cpp objective-c objective-cpp", /\.(?:cuh?|mm?)$/, slashComments(C_STRINGS)),
  textFormat("fsharp hlsl shaderlab zig go.mod", /\.(?:fs[ix]?|hlsl|shader|zig)$|^go\.mod$/, slashComments()),
  textFormat("dockerfile", /^(?:docker|container)file(?:\.[\w-]+)?$|\.(?:docker|container)file$/, {
    ...hashComments(),
    continues: true,
    continuesPastComments: true,
  }),
  textFormat("makefile", /^(?:gnu)?makefile$|\.ma?k$/, {
    ...hashComments(),
    continues: true,
    staysPut: /^(?:ifn?eq|ifn?def|else|endif|define|endef)\b/,
  }),
  textFormat(
    "cmake coffeescript elixir graphql julia perl raku",
    /^cmakelists\.txt$|\.(?:cmake|coffee|exs?|graphql|gql|jl|p[lm]|raku)$/,
    hashComments(),
  ),
  textFormat("haskell elm", /\.(?:hs|elm)$/, codeDialect(["--"], ["{-", "-}"])),
  textFormat("clojure lisp scheme", /\.(?:clj[sc]?|edn|lisp|el|scm)$/, steps(codeDialect([";"]))),
  textFormat("bibtex erlang latex matlab tex", /\.(?:bib|erl|tex|sty)$/, steps(codeDialect(["%"]))),
  textFormat("bat", /\.(?:bat|cmd)$/, steps(codeDialect(["::", "REM ", "rem "]))),
  textFormat("vb", /\.vbs?$/, codeDialect(["'"], undefined, [doubled('"')])),
  textFormat("handlebars razor", /\.(?:hbs|handlebars|cshtml|razor)$/, steps(MARKUP)),
  textFormat("astro", /\.astro$/, steps({ ...MARKUP, lineComments: ["//"] })),
];
