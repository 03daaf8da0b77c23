// Compares two trees of another parser. A node has a `kind`, a `value`, `children`, and the lines `from` and `to`.
// One whose children may change places has `list`: "array", "keyed", "statements", "elements" or "tokens".

/** Matches the keys of the tokens of `name = 1`, `name: 1`, `"name" => 1` and their kind. */
const KEYWORD_ARGUMENT = /^(?:token|string):[^(]*(?::\(\)|\(\)token:(?:[:=]|to|-\(\)token:>)\(\))/;

/** Matches a line without its spaces that begins or ends with an operator. */
const OPERATOR = /^(?:[|&+]|and|or)|(?:[|&+]|and|or)\\?$/;
const keys = new WeakMap();

function keyOf(node) {
  if (!keys.has(node)) keys.set(node, `${node.kind}:${node.value ?? ""}(${(node.children ?? []).map(keyOf)})`);
  return keys.get(node);
}

const sameSet = (a, b) => a.toSorted().join("\0") === b.toSorted().join("\0");

/** The parts of a value or a header, which some mark divides. */
const partsOf = (value = "") => value.split(/(?:[,;:|=\s'"]|\\n)+/).filter(Boolean);

/** Whether the same lines stand in another order, as the links of a chain may, or the same words among operators. */
function keepsLines(text, result) {
  const linesOf = (all) => all.split("\n").map((line) => line.replace(/[\s,;]/g, ""));
  const [lines, next] = [linesOf(text), linesOf(result)];
  const changed = lines.filter((line, at) => line !== next[at]);
  const wordsOf = (all) => all.split(/[\s,;()]+/);
  return changed.some((line) => OPERATOR.test(line)) ? sameSet(wordsOf(text), wordsOf(result)) : sameSet(lines, next);
}

/** Whether only names, literals and types that commas or bars divide have changed places, within one line. */
function keepsParts(text, result, isByHand = false) {
  const [lines, changed] = [text.split("\n"), result.split("\n")];
  const differing = lines.flatMap((line, at) => (line === changed[at] ? [] : at));
  const wordsOf = (line = "") => line.match(/[^\s,|()[\]{}<>;:]+/g) ?? [];
  const isHeader = /derive|throws|implements|catch|except|rescue|when|case|attr_|Union|Literal|\.PHONY|\|/.test(
    lines[differing[0]],
  );
  return (
    differing.length === 1 &&
    (isHeader || isByHand) &&
    sameSet(wordsOf(lines[differing[0]]), wordsOf(changed[differing[0]]))
  );
}

/** What is wrong with a sort at `line`, if anything. */
export function faultOf(before, after, { line, text, result, command, args }) {
  // Whoever moves an item or insists decides on the order. The items only have to stay whole.
  const isByHand = command?.startsWith("move") || args?.force === true;
  if (!after) return "damaged: it no longer parses";
  const substance = (all) => [...all.replace(/[\s,;]/g, "")];
  if (!sameSet(substance(text), substance(result))) return "damaged: characters came or went";
  // A lexer may lose its way in one order of the lines, and not in another.
  if (!sameSet(before.comments, after.comments))
    return sameSet(text.split("\n"), result.split("\n")) ? undefined : "damaged: a comment changed";
  let [old, next] = [before.tree, after.tree];
  for (;;) {
    if (keyOf(old) === keyOf(next)) return undefined;
    if (old.kind === next.kind && old.value !== next.value && sameSet(partsOf(old.value), partsOf(next.value)))
      return undefined;
    if (old.kind !== next.kind || old.value !== next.value || !old.children)
      return isByHand && keepsLines(text, result) ? undefined : `damaged: ${old.kind} changed`;
    const differing = old.children.filter(
      (child, at) => !next.children[at] || keyOf(child) !== keyOf(next.children[at]),
    );
    if (differing.length !== 1 || old.children.length !== next.children.length) break;
    [old, next] = [differing[0], next.children[old.children.indexOf(differing[0])]];
  }
  if (isByHand) {
    const areWhole =
      old.list === "tokens"
        ? !tokenFault({ ...old, holdsArguments: false }, next)
        : sameSet(old.children.map(keyOf), next.children.map(keyOf));
    return areWhole || keepsLines(text, result) || keepsParts(text, result, true)
      ? undefined
      : `damaged: the items of ${old.kind} are not whole`;
  }
  // These parsers know no list in a header, a pattern or a type.
  if (keepsParts(text, result) && (!old.list || old.list === "tokens")) return undefined;
  if (!old.list) return `damaged: the children of ${old.kind} changed`;
  return (old.list === "tokens" ? tokenFault(old, next) : orderFault(old, next)) ?? placeFault(old, line, text, result);
}

function orderFault(old, next) {
  if (!sameSet(old.children.map(keyOf), next.children.map(keyOf)))
    return `damaged: the items of ${old.kind} are not whole`;
  const free = next.children.map(keyOf);
  const places = old.children.map((child) => {
    const place = free.indexOf(keyOf(child));
    free[place] = undefined;
    return place;
  });
  const moved = old.children.filter((_, at) => places[at] !== at);
  if (moved.some(({ stays }) => stays)) return `damaged: ${moved.find(({ stays }) => stays).kind} moved`;
  if (old.list !== "array" && new Set(moved.map((child) => child.class)).size > 1)
    return "damaged: unlike items changed places";
  if (old.list === "elements" && old.children.some(({ kind }) => kind === "text")) return "damaged: mixed content";
  const meets = (some = [], others = []) => some.find((name) => others.includes(name));
  for (const [at, first] of old.children.slice(0, 2000).entries()) {
    for (const [later, second] of old.children.slice(0, 2000).entries()) {
      if (later <= at || places[at] < places[later]) continue;
      const name = meets(first.sets, second.uses) ?? meets(first.sets, second.sets) ?? meets(first.uses, second.sets);
      if (name !== undefined || first.stays || second.stays)
        return `damaged: an item passed ${name ?? "one that stays"}`;
    }
  }
  return undefined;
}

/** Between brackets, what the commas divide or the lines must be the same. */
function tokenFault(old, next) {
  const divide = ({ children }, startsItem) => {
    const items = [""];
    children.forEach((token, at) => {
      if (at > 0 && startsItem(token, children[at - 1])) items.push("");
      if (!/^[,;\\]$/.test(token.value ?? "")) items[items.length - 1] += keyOf(token);
    });
    return items.filter(Boolean);
  };
  const ways = [
    (token) => token.value === ",",
    (token, last) => token.from > last.to,
    ...(old.isSpaced ? [(token) => token.isAfterSpace] : []),
  ];
  const way = ways.findIndex((startsItem) => sameSet(divide(old, startsItem), divide(next, startsItem)));
  if (way < 0) return "damaged: the items are not whole";
  if (!old.holdsArguments || !old.children.some(({ value }) => value === ",")) return undefined;
  const [was, is] = [divide(old, ways[0]), divide(next, ways[0])];
  return was.some((item, at) => item !== is[at] && !KEYWORD_ARGUMENT.test(item))
    ? "damaged: arguments changed places"
    : undefined;
}

/** The list must hold the cursor, and no list of several lines or function body inside it may. */
function placeFault(list, line, text, result) {
  const [lines, changed] = [text.split("\n"), result.split("\n")];
  const first = lines.findIndex((each, at) => each !== changed[at]) + 1;
  if (list.from === undefined) {
    // A cursor on the header of an array of tables means the array.
    if (lines[line - 1].startsWith("[[")) return undefined;
    const between = lines.slice(Math.min(line, first), Math.max(line, first));
    return between.some((each) => /^\[.*\]\s*(?:#.*)?$/.test(each)) ? "wrong list: another section" : undefined;
  }
  const isNote = (from, to) => lines.slice(from - 1, to).every((each) => /^\s*(?:#|\/[/*]|\*|<!--|---|$)/.test(each));
  if (
    line > list.to
      ? !isNote(list.to + 1, line)
      : line < list.from &&
        !isNote(line + Number(/[:=：]\s*$/.test(lines[line - 1]) || /^\s*\{/.test(lines[line])), list.from - 1)
  )
    return "wrong list: away from the cursor";
  // A comment inside an item is on no inner list.
  if (isNote(line, line)) return undefined;
  const holds = (node) =>
    (((node.list &&
      !node.isExpression &&
      !(node.list === "elements" && node.children.length < 2) &&
      !(node.list === "tokens" && node.to - node.from === 2) &&
      !isOneArgument(node)) ||
      node.hides) &&
      node.from + Number(!node.isBare) <= line &&
      line <= node.to - Number(!node.isBare)) ||
    (!(line < node.from || node.to < line) && node.children?.some(holds));
  return list.children.flatMap(withoutRow).some(holds) ? "wrong list: an outer one" : undefined;
}

/** A lone keyword argument is no list. */
function isOneArgument({ kind, holdsArguments, children = [] }) {
  if (kind === "keywords") return children.length === 1;
  return holdsArguments && children[1]?.value === ":" && !children.slice(0, -1).some(({ value }) => value === ",");
}

/** The cells of an item that is a row without keys, in which a cursor means the rows; any other item as it is. */
function withoutRow(item) {
  const { list, value, children = [] } = item;
  const hasKeys = children.some((child) => child.value === ":" || child.value === "=");
  if (value === "tr") return children.flatMap((child) => (child.kind === "content" ? child.children : []));
  if (list === "array" || (list === "tokens" && !hasKeys)) return children;
  return children.find((child) => child.list === "array")?.children ?? item;
}
