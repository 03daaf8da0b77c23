import { C_STRINGS } from "../code/languages/c";
import { PYTHON } from "../code/languages/python";
import { SQL_STRINGS } from "../escapes";
import { textFormat, type Format } from "../format";
import { codeDialect, hashComments, slashComments } from "../lines/dialects";
import { doubled, JSON_STRING } from "../quoting";

const MARKUP = codeDialect([], ["<!--", "-->"]);

/** The languages of which we know the comments and quotes, and no grammar. */
export const UNPARSED_FORMATS: readonly Format[] = [
  textFormat("jsonl", undefined, slashComments([JSON_STRING])),
  textFormat("cuda-cpp objective-c objective-cpp", undefined, slashComments(C_STRINGS)),
  textFormat(
    "dart fsharp groovy hlsl json5 kotlin less proto proto3 scala scss shaderlab swift zig go.mod",
    /\.(?:kts?|proto)$/,
    slashComments(),
  ),
  textFormat("terraform hcl", /\.tf$/, codeDialect(["#", "//"], ["/*", "*/"])),
  textFormat("css", /\.css$/, codeDialect([], ["/*", "*/"])),
  textFormat("starlark", undefined, PYTHON.dialect),
  textFormat(
    "cmake coffeescript dockerfile elixir graphql julia makefile nix perl r raku",
    /^cmakelists\.txt$|\.cmake$|^dockerfile$/,
    hashComments(),
  ),
  textFormat("powershell", undefined, codeDialect(["#"], ["<#", "#>"], SQL_STRINGS)),
  textFormat("sql", /\.sql$/, codeDialect(["--"], ["/*", "*/"], SQL_STRINGS)),
  textFormat("lua", undefined, codeDialect(["--"], ["--[[", "]]"])),
  textFormat("haskell elm", undefined, codeDialect(["--"], ["{-", "-}"])),
  textFormat("clojure lisp scheme", undefined, codeDialect([";"])),
  textFormat("bibtex erlang latex matlab tex", undefined, codeDialect(["%"])),
  textFormat("bat", undefined, codeDialect(["::", "REM ", "rem "])),
  textFormat("vb", undefined, codeDialect(["'"], undefined, [doubled('"')])),
  textFormat("html xml xsl handlebars razor", undefined, MARKUP),
  textFormat("vue svelte astro", undefined, { ...MARKUP, lineComments: ["//"] }),
];
