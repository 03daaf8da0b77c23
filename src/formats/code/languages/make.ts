import { doubtful, type Verdict } from "../../../list/meaning";
import { COMMON_STRINGS } from "../../escapes";
import { hashComments } from "../../lines/dialects";
import { findMakeWords, findPhonyTargets, verdictOnVariable } from "../../words/make-variables";
import { findPackages } from "../../words/packages";
import { codeFormat } from "../format";
import type { Language } from "../language";
import { fields } from "../selectors";
import { SHELL_COMMANDS } from "./shell";

const ASSIGNMENT = /^(?:(?:export|override)\s+)?([\w.-]+)\s*[:+?!]{0,2}=/;

/** The words of a variable are a list, unless they are handed to a linker. Those of a recipe are a shell's. */
function commandVerdict(start: string): Verdict {
  const variable = ASSIGNMENT.exec(start)?.[1];
  if (variable === undefined) return SHELL_COMMANDS.commandVerdict!(start);
  return verdictOnVariable(variable);
}

/** Matches a use such as `$(FLAGS_$(SYSTEM))`. */
const COMPUTED_NAME = /\$[({][\w.-]*\$[({]/;
const UNKNOWN_USES = doubtful(
  "One of these reads a variable whose name is computed, so it may need any of the others.",
);

const LANGUAGE: Language = {
  grammar: "make",
  quotings: COMMON_STRINGS,
  lists: [],
  statements: [
    {
      example: "SIZE = 1\n",
      kind: "variable",
      types: ["variable_assignment"],
      targets: fields("name"),
      complete: (name) => `${name} =`,
      verdict: (all) => (all.some(({ text }) => COMPUTED_NAME.test(text)) ? UNKNOWN_USES : undefined),
    },
  ],
  blocks: ["makefile", "conditional", "else_directive", "elsif_directive"],
  statementWrappers: ["export_directive", "override_directive"],
  strings: [],
  variables: /\$[({]+[\w.-]+/g,
};

export const MAKE = codeFormat(
  {
    languageIds: "makefile",
    fileNames: /^(?:gnu)?makefile$|\.ma?k$/,
    dialect: {
      ...hashComments(),
      ...SHELL_COMMANDS,
      commandVerdict,
      staysPut: /^(?:ifn?eq|ifn?def|else|endif|define|endef)\b/,
    },
    meansLines: "always",
    finders: [findMakeWords, findPhonyTargets, findPackages],
  },
  LANGUAGE,
);
