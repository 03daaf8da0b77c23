import { FREE, OPEN } from "../../list/meaning";
import { SHELL_COMMANDS } from "../code/languages/shell";
import { textFormat, type Format } from "../format";
import { hashComments } from "../lines/dialects";
import { guessUses, type Uses } from "../uses";
import { findPackages } from "../words/packages";

/** One `ENV` or `ARG` may set several names. */
function usesOfInstruction(line: string, isIndented: boolean): Uses {
  const [, settings] = /^(?:ENV|ARG)\s+([^]*)/i.exec(line) ?? [];
  if (settings === undefined) return guessUses(line, isIndented);
  const unquoted = settings.replace(/"(?:[^"\\]|\\.)*"|'[^']*'/g, "");
  const writes = /^\w+=/.test(settings) ? unquoted.match(/(?<!\S)\w+(?==)/g) : settings.match(/^\w+/);
  return { writes: [...(writes ?? [])], reads: Array.from(settings.matchAll(/\$\{?(\w+)/g), ([, name]) => name!) };
}

export const DOCKERFILE: Format = {
  ...textFormat("dockerfile", /^(?:docker|container)file(?:\.[\w-]+)?$|\.(?:docker|container)file$/, {
    ...hashComments(),
    ...SHELL_COMMANDS,
    continuesPastComments: true,
    usesOf: usesOfInstruction,
    lineKinds: [
      { example: "ENV LANG=C", pattern: /^ENV\s+(?<name>\w+)[=\s].+$/, verdict: OPEN },
      { example: "ARG VERSION", pattern: /^ARG\s+(?<name>\w+)(?:=.*)?$/, verdict: OPEN },
      { example: 'LABEL title="a"', pattern: /^LABEL\s+"?(?<name>[\w.-]+)"?[=\s].+$/, verdict: FREE },
      { example: "EXPOSE 80", pattern: /^EXPOSE\s+(?<name>\S.*)$/, verdict: FREE },
    ],
  }),
  finders: [findPackages],
};
