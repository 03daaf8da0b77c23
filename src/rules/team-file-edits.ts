// Changes to the rules of `string-lists.json` that leave every other byte, and so every comment, as it is.
import { createScanner, findNodeAtLocation, getNodeValue, type Node } from "jsonc-parser";
import type { Span } from "../core/indexes";
import { applyEdits, type Edit } from "../text/edits";
import { indentationAt, lineEnd, lineStart, nextLineStart, skipSpaceBack, startsLine } from "../text/lines";
import { Refusal } from "../text/refusal";
import type { WrittenStepRule } from "./in-step/step-rules";
import type { WrittenRule } from "./rules";
import { RULE_SETTINGS, TEAM_FILE, type RuleSetting } from "./settings";
import { parseSettingsText } from "./team-file";

export type AnyRule = WrittenRule | WrittenStepRule;

/** The setting that a rule belongs in. */
export const settingOf = (rule: AnyRule): RuleSetting => ("like" in rule ? "keepInStep" : "keepSorted");

const spanOf = ({ offset, length }: Node): Span => ({ start: offset, end: offset + length });

/** A rule on one line. */
export function ruleText(rule: AnyRule): string {
  return JSON.stringify(rule, undefined, 1)
    .replace(/\[\n */g, "[")
    .replace(/\n *\]/g, "]")
    .replace(/\n */g, " ");
}

/** The text with more rules after those that it has. An empty text becomes a new file. */
export function withRulesAdded(text: string, rules: readonly AnyRule[]): string {
  const settings =
    rules.length > 0
      ? RULE_SETTINGS.filter((name) => rules.some((rule) => settingOf(rule) === name))
      : [RULE_SETTINGS[0]];
  return settings.reduce(
    (result, name) =>
      withRulesIn(
        name,
        result,
        rules.filter((rule) => settingOf(rule) === name),
      ),
    text,
  );
}

function withRulesIn(setting: RuleSetting, text: string, rules: readonly AnyRule[]): string {
  const eol = text.includes("\r\n") ? "\r\n" : "\n";
  const { root, array } = rulesNodeOf(text, setting);
  if (!root) return withRulesIn(setting, `${text}${/[^\n\ufeff]$/.test(text) ? eol : ""}{}${eol}`, rules);
  if (!array) return withRulesIn(setting, appended(text, root, [`"${setting}": []`], eol), rules);
  return rules.length > 0 ? appended(text, array, rules.map(ruleText), eol) : text;
}

/** The text with each rule replaced by those that `change` gives for it. A file without a last comma gets none. */
export function withRulesChanged(text: string, change: (rule: unknown) => readonly unknown[]): string {
  const edits = (rulesNodeOf(text).array?.children ?? []).flatMap((node): Edit | Edit[] => {
    const rule: unknown = getNodeValue(node);
    const changed = change(rule) as readonly WrittenRule[];
    if (changed.length === 1 && changed[0] === rule) return [];
    const span = spanOf(node);
    const comments = commentsIn(text, span);
    const gap = startsLine(text, span.start)
      ? (text.includes("\r\n") ? "\r\n" : "\n") + indentationAt(text, span.start)
      : " ";
    if (changed.length > 0) return { ...span, text: comments + changed.map(ruleText).join(`,${gap}`) };
    const comma = commaAfter(text, span.end);
    const end = comma === span.end ? comma + 1 : span.end;
    const ownsLines =
      comments === "" && startsLine(text, span.start) && text.slice(end, lineEnd(text, end)).trim() === "";
    const whole = ownsLines ? { start: lineStart(text, span.start), end: nextLineStart(text, end) } : { ...span, end };
    const farComma = comma !== undefined && comma >= end ? [{ start: comma, end: comma + 1, text: "" }] : [];
    return [{ ...whole, text: comments }, ...farComma];
  });
  const result = applyEdits(text, edits);
  const comma = lastCommaOf(text) === undefined ? lastCommaOf(result) : undefined;
  return comma === undefined ? result : result.slice(0, comma) + result.slice(comma + 1);
}

/** Where the comma after the last rule is, if there is one. */
function lastCommaOf(text: string): number | undefined {
  const last = rulesNodeOf(text).array?.children?.at(-1);
  return last && commaAfter(text, spanOf(last).end);
}

function rulesNodeOf(text: string, setting: RuleSetting = "keepSorted"): { root?: Node; array?: Node } {
  const root = parseSettingsText(text, TEAM_FILE);
  const array = root && findNodeAtLocation(root, [setting]);
  if ((root && root.type !== "object") || (array && array.type !== "array"))
    throw new Refusal(`${TEAM_FILE} should hold { "${setting}": [...] }. Mend it first.`);
  return { root, array };
}

/** The text with `members` at the end of an array or object, each on a line of its own. */
function appended(text: string, container: Node, members: readonly string[], eol: string): string {
  const { start, end } = spanOf(container);
  const close = end - 1;
  const last = container.children!.at(-1);
  const outer = indentationAt(text, start);
  const indent = last && startsLine(text, last.offset) ? indentationAt(text, last.offset) : outer + (outer || "  ");
  const hasLastComma = last !== undefined && commaAfter(text, spanOf(last).end) !== undefined;
  const place = text.slice(0, close).trimEnd().length;
  const lines = members.map((member) => eol + indent + member).join(",") + (hasLastComma ? "," : "");
  const closesLine = startsLine(text, close);
  const comma = last && !hasLastComma ? [{ start: spanOf(last).end, end: spanOf(last).end, text: "," }] : [];
  const rest = closesLine
    ? { start: place, end: place, text: lines }
    : { start: skipSpaceBack(text, start, close), end: close, text: lines + eol + outer };
  return applyEdits(text, [...comma, rest]);
}

/** Where the next token is, if it is a comma. */
function commaAfter(text: string, offset: number): number | undefined {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()] === "," ? scanner.getTokenOffset() : undefined;
}

/** The comments inside a rule, each with a line break after it. */
function commentsIn(text: string, { start, end }: Span): string {
  const lineBreak = (text.includes("\r\n") ? "\r\n" : "\n") + indentationAt(text, start);
  const tokens = text.slice(start, end).match(/"(?:[^"\\]|\\.)*"|\/\/[^\r\n]*|\/\*[^]*?\*\//g) ?? [];
  return tokens.map((token) => (token.startsWith("/") ? token + lineBreak : "")).join("");
}
