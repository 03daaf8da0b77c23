// The editor's cases, as far as a command line can state them, give the same bytes in the program and the library.
const assert = require("node:assert/strict");
const library = require("../../dist/index");
const { AREAS, readMarks } = require("../support/cases");
const { Project, settingsFile } = require("./project");

const COMMANDS = { sort: "sort", dedupe: "dedupe", add: "add", remove: "remove", fixAll: "fix" };

/** A line stands for a cursor before its first character. A cursor further on must have no other list to mean. */
function requestOf({ command: id, before, args = {} }) {
  const command = COMMANDS[id.replace("stringLists.", "")];
  const { text, spans } = readMarks(before);
  const { start, end } = spans[0] ?? { start: 0, end: 0 };
  const lines = text.slice(0, start).split("\n");
  if (!command || spans.length > 1 || start !== end || (command === "fix" && args.list)) return undefined;
  const hasCursor = command !== "fix" && args.list === undefined;
  if (hasCursor && /[[({<:=,;|]|- +- |\b(?:install|add) /.test(lines.at(-1))) return undefined;
  const { value, values = value === undefined ? [] : [value], ...options } = args;
  const isStated = /^(?:add|remove)$/.test(command) === values.length > 0;
  if (!isStated || !values.every((each) => typeof each === "string" && !each.includes("\0") && each.isWellFormed()))
    return undefined;
  return { command, text, values, options: { ...options, ...(hasCursor && { line: lines.length }) } };
}

for (const [area, cases] of Object.entries(AREAS)) {
  describe(`${area} cases, in the program and the library`, () => {
    for (const sample of cases) {
      const request = requestOf(sample);
      if (!request) continue;
      const { command, text, values, options } = request;
      const { file, error } = sample;
      const { settings = {}, isOfPerson } = sample;
      const expected = readMarks(sample.after ?? text).text;

      it(sample.name, async () => {
        const project = new Project({ [file]: text, ...settingsFile(settings) });
        const flags = command === "fix" ? [] : ["--options", JSON.stringify(options)];
        const write = /^(?:sort|dedupe)$/.test(command) ? ["--write"] : [];
        const { status, stderr } = project.run([command, ...flags, ...write, "--", file, ...values]);
        const all = { ...options, fileName: file, settings };
        const inLibrary = () => library[command](text, ...(values.length > 0 ? [values] : []), all);
        if (isOfPerson) {
          // The case shows what a person gets. A program gets another result, the same from both.
          assert.equal(project.read(file), await inLibrary().catch(() => text));
          return;
        }
        assert.equal(project.read(file), expected);
        // The editor shows a bad rule or marker option and goes on. A program has only its status to say it with.
        const hasBadOption = /^(?:a bad rule|markers: a bad option)/.test(sample.name);
        assert.equal(status !== 0, Boolean(error) || hasBadOption, stderr);
        if (hasBadOption) return;

        const result = inLibrary();
        if (error)
          await assert.rejects(
            result,
            (refusal) => refusal instanceof library.Refusal && new RegExp(error).test(refusal.message),
          );
        else assert.equal(await result, expected);
      });
    }
  });
}
