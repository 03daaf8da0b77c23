// `string-lists.json`: the settings that a team keeps in its repository.
import {
  findNodeAtLocation,
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from "jsonc-parser";
import { lineNumber } from "../text/lines";
import { quoted, Refusal } from "../text/refusal";
import { RULE_SETTINGS, SECTION, SETTING_NAMES, type TeamFile } from "./settings";

/** The syntax tree of a settings file; undefined if it is empty. `name` is what messages call the file. */
export function parseSettingsText(text: string, name: string): Node | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text.replace(/^\ufeff/, " "), errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (!error) return root;
  throw new Refusal(
    `${name} has a syntax error on line ${lineNumber(text, error.offset)} (${printParseErrorCode(error.error)}).`,
  );
}

/** Refuses a syntax error. What only has the wrong shape is left out, with a warning. */
export function readTeamFile(text: string, name: string): TeamFile {
  const root = parseSettingsText(text, name);
  const placeOf = ({ offset }: Node): string => `${name}, line ${lineNumber(text, offset)}`;
  const raw: Record<string, unknown> = {};
  const warnings: string[] = [];
  if (root && root.type !== "object") warnings.push(`${placeOf(root)}: It should hold { "keepSorted": [...] }.`);
  for (const property of root?.type === "object" ? root.children! : []) {
    const [{ value: key }, value] = property.children as [Node, Node];
    const fault = faultOfMember(key as string, value, Object.hasOwn(raw, key as string));
    if (fault) warnings.push(`${placeOf(property)}: ${fault}`);
    else raw[key as string] = getNodeValue(value);
  }
  return { raw, warnings, placeOfRule: (setting, at) => placeOf(findNodeAtLocation(root!, [setting, at]) ?? root!) };
}

function faultOfMember(key: string, value: Node, isRepeated: boolean): string | undefined {
  if (isRepeated) return `${quoted(key)} stands twice, and only the first counts.`;
  if (RULE_SETTINGS.some((name) => name === key) && value.type !== "array")
    return `"${key}" is ignored, since it is no array of rules.`;
  if (key === "$schema" || SETTING_NAMES.some((name) => name === key)) return undefined;
  const hint = key.startsWith(`${SECTION}.`)
    ? `Leave out "${SECTION}." here.`
    : `It takes ${SETTING_NAMES.join(", ")}.`;
  return `${quoted(key)} is no setting. ${hint}`;
}
