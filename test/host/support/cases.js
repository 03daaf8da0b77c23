const assert = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { markedText, openFile, readMarks, run, setSetting, undo } = require("./workspace");

const FOLDER = join(__dirname, "../../cases");
const REPEATABLE = /^stringLists\.(sort|dedupe|fixAll|tidy|union|intersect|subtract|filter)/;

/** Defines a test for each before-and-after case of the areas that `isWanted` accepts. */
module.exports = function describeCases(isWanted = () => true) {
  for (const area of readdirSync(FOLDER)
    .map((name) => name.replace(".json", ""))
    .filter(isWanted)) {
    describe(`${area} cases`, () => {
      for (const sample of JSON.parse(readFileSync(join(FOLDER, `${area}.json`), "utf8")))
        it(sample.name, () => check(sample));
    });
  }
};

/** `error` is true or a pattern for the message; marks in `after` are the expected selections. */
async function check({ file, before, command, args, settings = {}, after, index, error, once }) {
  for (const [name, value] of Object.entries(settings)) await setSetting(name, value);
  const editor = await openFile(file, before);
  const { document } = editor;
  const original = document.getText();
  const result = await run(command, args);
  if (error) assert.match(result.error ?? "", error === true ? /./ : new RegExp(error));
  else assert.equal(result.error, undefined);
  const expected = readMarks(after ?? original);
  assert.equal(document.getText(), expected.text);
  if (expected.spans.length > 0) assert.equal(markedText(editor), after);
  if (index !== undefined) assert.equal(result.index, index);
  assert.equal(result.changed, expected.text !== original);
  assert.equal(document.isDirty, result.changed);
  if (!result.changed) return;
  if (REPEATABLE.test(command) && !once)
    assert.equal((await run(command, args)).changed, false, "a second run changes nothing");
  await undo();
  assert.equal(document.getText(), original, "one undo restores the text");
}
