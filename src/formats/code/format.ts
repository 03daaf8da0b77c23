import type { ParsedFormat, Recognition } from "../format";
import type { Reader } from "../found";
import type { Language } from "./language";

/** The format of a language whose lists a tree-sitter grammar finds. */
export interface CodeFormat extends ParsedFormat {
  readonly language: Language;
}

export function codeFormat(
  recognition: Recognition & Pick<ParsedFormat, "meansLines">,
  language: Language,
): CodeFormat {
  const dialect = { ...recognition.dialect, idioms: language.idioms ?? recognition.dialect.idioms };
  const load = async (): Promise<Reader> => {
    const { codeReader } = await import("./code-reader");
    const grammar = await (await import("./grammars")).loadGrammar(language.grammar);
    return codeReader(language, grammar, dialect);
  };
  return { ...recognition, dialect, kind: "code", isScoped: true, language, load };
}
