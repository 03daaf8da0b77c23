// The before-and-after cases of test/cases, for the unit suite and the hosts alike.
const assert = require("node:assert/strict");

const REPEATABLE = /^stringLists\.(sort|dedupe|fixAll|tidy|union|intersect|subtract|filter)/;

const AREAS = {
  blocks: require("../cases/blocks.json"),
  choice: require("../cases/choice.json"),
  conflicts: require("../cases/conflicts.json"),
  conventions: require("../cases/conventions.json"),
  cursors: require("../cases/cursors.json"),
  "disabled-items": require("../cases/disabled-items.json"),
  "divided-values": require("../cases/divided-values.json"),
  kept: require("../cases/kept.json"),
  kinds: require("../cases/kinds.json"),
  layout: require("../cases/layout.json"),
  lines: require("../cases/lines.json"),
  literals: require("../cases/literals.json"),
  markup: require("../cases/markup.json"),
  meaning: require("../cases/meaning.json"),
  "ordered-lists": require("../cases/ordered-lists.json"),
  orders: require("../cases/orders.json"),
  reshaping: require("../cases/reshaping.json"),
  sameness: require("../cases/sameness.json"),
  "settings-files": require("../cases/settings-files.json"),
  siblings: require("../cases/siblings.json"),
  tables: require("../cases/tables.json"),
  "team-orders": require("../cases/team-orders.json"),
  toolbox: require("../cases/toolbox.json"),
  "typed-text": require("../cases/typed-text.json"),
  "whole-items": require("../cases/whole-items.json"),
};

/** The text without its marks, and where they stood: `‸` is a cursor and `⟦…⟧` a selection. */
function readMarks(marked) {
  const spans = [];
  const text = marked.replace(/[‸⟦⟧]/g, (mark, at) => {
    const offset = marked.slice(0, at).replace(/[‸⟦⟧]/g, "").length;
    if (mark === "⟧") spans.at(-1).end = offset;
    else spans.push({ start: offset, end: offset });
    return "";
  });
  return { text, spans };
}

function writeMarks(text, spans) {
  for (const { start, end } of spans.toSorted((a, b) => b.start - a.start))
    text = text.slice(0, start) + (start === end ? "‸" : `⟦${text.slice(start, end)}⟧`) + text.slice(end);
  return text;
}

/**
 * Checks a case in a front end: an object with the `text` and the `spans` that it holds, and `run()`, which gives a
 * command's result. `error` is a pattern for the message; marks in `after` are the expected selections.
 */
async function checkCase({ command, after, index, error, message, once }, frontEnd) {
  const original = frontEnd.text;
  const result = await frontEnd.run();
  if (error) assert.match(result.error ?? "", new RegExp(error));
  else assert.equal(result.error, undefined);
  const expected = readMarks(after ?? original);
  assert.equal(frontEnd.text, expected.text);
  if (expected.spans.length > 0) assert.equal(writeMarks(frontEnd.text, frontEnd.spans), after);
  // A command in the editor shows its message, and does not return it.
  if (message && result.message !== undefined) assert.match(result.message, new RegExp(message));
  if (index !== undefined) assert.equal(result.index, index);
  assert.equal(result.changed, expected.text !== original);
  if (result.changed && REPEATABLE.test(command) && !once)
    assert.equal((await frontEnd.run()).changed, false, "a second run changes nothing");
  return result;
}

module.exports = { AREAS, checkCase, readMarks };
