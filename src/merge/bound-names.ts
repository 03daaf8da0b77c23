const GO_IMPORT = /^(?:import\s+)?(?:([\w.]+)\s+)?["`](?:.*?\/)??([^/]*?)(?:[/.]v\d+)?["`]$/;
/** Matches what an import has besides the names that it brings. */
const NO_NAME =
  /\/\/.*|\/\*[^]*?\*\/|#.*|^from\s+\S+|\b(?:with|assert)\s*\{[^}]*\}|(?:\bfrom\s*)?(?:"[^"]*"|'[^']*')|\b(?:pub(?:\([^)]*\))?|import|use|using|global|static|type|function|const|extern crate)\s/g;
const ALIAS = /(?:\bas|=>)\s+([\p{L}\p{N}_$]+)$|^([\p{L}\p{N}_$]+)\s*=(?!>)/u;
const LAST_NAME = /[\p{L}\p{N}_$]+$/u;

/** The names that an import brings into its scope. One that brings none claims all its text. */
export function boundNames(statement: string, languageIds: string): string[] {
  const names = languageIds === "go" ? namesInGo(statement) : namesIn(statement, languageIds);
  const real = names.filter((name) => !["_", ".", "self"].includes(name));
  return real.length > 0 ? real : [statement.replace(/\s+/g, " ")];
}

function namesInGo(statement: string): string[] {
  const [, alias, lastPart] = GO_IMPORT.exec(statement) ?? [];
  return lastPart === undefined ? [] : [alias ?? lastPart];
}

function namesIn(statement: string, languageIds: string): string[] {
  // These bring a whole path, so two that end alike do not clash.
  const bringsPath = languageIds === "csharp" || (languageIds.startsWith("python") && statement.startsWith("import"));
  if (/^[\w.]+[\s(]+["':]/.test(statement) && !statement.startsWith("import")) return [];
  return statement
    .replace(NO_NAME, " ")
    .split(/[,{}();]/)
    .map((piece) => piece.trim())
    .filter(Boolean)
    .flatMap((piece) => {
      const [, renamed, assigned] = ALIAS.exec(piece) ?? [];
      return renamed ?? assigned ?? (bringsPath ? piece : (LAST_NAME.exec(piece)?.[0] ?? []));
    });
}
