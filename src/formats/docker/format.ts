import { FREE, OPEN } from "../../list/meaning";
import { SHELL_COMMANDS } from "../code/languages/shell";
import { textFormat, type Format } from "../format";
import { hashComments } from "../lines/dialects";
import { findPackages } from "../words/packages";

export const DOCKERFILE: Format = {
  ...textFormat("dockerfile", /^(?:docker|container)file(?:\.[\w-]+)?$|\.(?:docker|container)file$/, {
    ...hashComments(),
    ...SHELL_COMMANDS,
    continuesPastComments: true,
    lineKinds: [
      { example: "ENV LANG=C", pattern: /^ENV\s+(?<name>\w+)[=\s].+$/, verdict: OPEN },
      { example: "ARG VERSION", pattern: /^ARG\s+(?<name>\w+)(?:=.*)?$/, verdict: OPEN },
      { example: 'LABEL title="a"', pattern: /^LABEL\s+"?(?<name>[\w.-]+)"?[=\s].+$/, verdict: FREE },
      { example: "EXPOSE 80", pattern: /^EXPOSE\s+(?<name>\S.*)$/, verdict: FREE },
    ],
  }),
  finders: [findPackages],
};
