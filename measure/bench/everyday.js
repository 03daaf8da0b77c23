// A small sort and a keystroke in long source files, in a real VS Code.
const assert = require("node:assert/strict");
const vscode = require("vscode");
const { createFile, extension, reset, rootPath, run, setSetting, sleep } = require("../../test/host/support/workspace");
const { attach } = require("../../test/host/support/ui");
const print = require("../../test/print");
const { localeFiles, STEP_RULE } = require("./data");
const { median, samples } = require("./rounds");

const ITEMS = [..."jcafhbidge"].map((letter) => `"${letter}"`);
/** Longer than any check that an edit sets off is put off. */
const SETTLE_MS = 900;
const ROUNDS = 9;

/** For each language: five lines of filler, the line of the list, and its name. */
const LANGUAGES = {
  py: [
    (n) => `def f${n}(a, b):\n    c = {"key": a, "other": [b, ${n}]}\n    if c:\n        return g(c, "text")\n\n`,
    "names = [@]\n",
    "names",
  ],
  ts: [
    (n) =>
      `function f${n}(a: number, b: string) {\n  const c = { key: a, other: [b, ${n}] };\n  return g(c, "text");\n}\n\n`,
    "const names = [@];\n",
    "names",
  ],
  json: [
    (n) => `  "k${n}": {\n    "key": "text",\n    "other": ["b", ${n}],\n    "on": true\n  },\n`,
    '  "names": [@],\n',
    "/names",
  ],
  yaml: [(n) => `k${n}:\n  key: "text"\n  other:\n    - b\n    - c${n}\n`, "names: [@]\n", "/names"],
};

const ratio = (ours, base) =>
  `${(median(ours) / median(base)).toFixed(1)} × (${median(ours).toFixed(0)} and ${median(base).toFixed(0)} ms)`;

/** The times from a key in the prompt of Add Item until its row shows the line, by the window's own clock. */
async function keystrokesInPrompt(editor, cursor) {
  const ui = await attach();
  editor.selection = new vscode.Selection(cursor, cursor);
  const pending = run("add");
  await ui.prompted("Add Item");
  await ui.input.focus();
  const keystroke = async () => {
    await sleep(SETTLE_MS / 3);
    await ui.input.evaluate((input) => {
      input.shown = new Promise((resolve) => {
        const list = input.closest(".quick-input-widget").querySelector(".quick-input-list");
        input.addEventListener(
          "input",
          ({ timeStamp }) => {
            const look = () =>
              list.textContent.includes(`"${input.value}"`) &&
              resolve(input.ownerDocument.defaultView.performance.now() - timeStamp);
            new input.ownerDocument.defaultView.MutationObserver(look).observe(list, {
              subtree: true,
              childList: true,
              characterData: true,
            });
          },
          { once: true },
        );
      });
    });
    await ui.press("x");
    const time = await Promise.race([ui.input.evaluate((input) => input.shown), sleep(10_000)]);
    assert.ok(time !== undefined, `The prompt shows ${await ui.choices()} for "${await ui.input.inputValue()}".`);
    return time;
  };
  const times = await samples({ keystroke }, ROUNDS);
  await ui.press("Escape");
  await pending;
  return times.keystroke;
}

/** The extension host's processor time for a key at the cursor, with all that it sets off. */
async function costsOfKeystroke() {
  const keystroke = async () => {
    const before = process.cpuUsage();
    await vscode.commands.executeCommand("type", { text: "x" });
    await sleep(SETTLE_MS);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  };
  return (await samples({ keystroke }, ROUNDS)).keystroke;
}

/** A key in a value, and one in a name, of a source with 49 followers. */
async function measureSource() {
  const [source] = Object.entries(localeFiles(5000)).map(([name, text]) => createFile(name, text, rootPath()));
  const editor = await vscode.window.showTextDocument(source);
  const costsUnder = async (rules, word) => {
    await setSetting("stringLists.keepInStep", rules);
    const place = editor.document.positionAt(editor.document.getText().indexOf(word) + word.length);
    editor.selection = new vscode.Selection(place, place);
    await vscode.commands.executeCommand("type", { text: "x" });
    await sleep(8000);
    return costsOfKeystroke();
  };
  for (const [part, word] of [
    ["value", '"key2510": "'],
    ["name", '"key2520'],
  ]) {
    const [free, ruled] = [await costsUnder([], word), await costsUnder([STEP_RULE], word)];
    print(`  source of 5,000 keys: keystroke in a ${part} ${ratio(ruled, free)}`);
  }
  await reset();
}

async function measure(ending, lines, isOfPrompt) {
  const [filler, list, name] = LANGUAGES[ending];
  const half = (from) => Array.from({ length: lines / 10 }, (_, at) => filler(from + at)).join("");
  const body = half(0) + list.replace("@", ITEMS.join(", ")) + half(lines);
  // Only a manifest has a preset.
  const file = `big${lines}${isOfPrompt ? "p" : ""}${ending === "json" ? "/package" : ""}.${ending}`;
  const editor = await vscode.window.showTextDocument(
    createFile(file, ending === "json" ? `{\n${body}  "dependencies": { "a": "1", "b": "1" }\n}\n` : body, rootPath()),
  );
  const line = lines / 2 + Number(ending === "json");
  const start = new vscode.Position(line, list.indexOf("@"));
  const write = (items) =>
    editor.edit((edit) =>
      edit.replace(new vscode.Range(start, start.translate(0, items.join(", ").length)), items.join(", ")),
    );
  const timed = (action) => async () => {
    await write(ITEMS);
    editor.selection = new vscode.Selection(start, start);
    await sleep(SETTLE_MS);
    const began = performance.now();
    await action();
    const time = performance.now() - began;
    assert.ok(editor.document.lineAt(line).text.includes(ITEMS.toSorted().join(", ")));
    return time;
  };
  editor.revealRange(new vscode.Range(start, start));
  const first = await timed(() => run("sort"))();
  const { floor, sort } = await samples(
    { floor: timed(() => write(ITEMS.toSorted())), sort: timed(() => run("sort")) },
    ROUNDS,
  );

  const title = `  ${`${ending} ${lines}`.padEnd(15)}`;
  if (isOfPrompt) {
    print(`${title}a key in the prompt, to a sort: ${ratio(await keystrokesInPrompt(editor, start), sort)}`);
    return reset();
  }

  const below = [2, 3, 4]
    .map((distance) => editor.document.lineAt(line + distance))
    .find(({ text }) => text.includes('"text"'));
  const place = new vscode.Position(below.lineNumber, below.text.indexOf('"text"') + 1);
  editor.selection = new vscode.Selection(place, place);
  const keystrokes = async (rules) => {
    await setSetting("stringLists.keepSorted", rules);
    await sleep(2000 + lines / 10);
    return costsOfKeystroke();
  };
  const [free, ruled] = [await keystrokes([]), await keystrokes([{ files: file, list: name }])];
  const underPreset = ending === "json" ? await keystrokes([{ preset: "npm" }]) : undefined;

  print(
    `${title}sort ${ratio(sort, floor)}, the first ${first.toFixed(0)} ms; keystroke ${ratio(ruled, free)}${underPreset ? `, under a preset ${ratio(underPreset, free)}` : ""}`,
  );
  await reset();
}

exports.run = async () => {
  await extension().activate();
  print(`\nEveryday files, VS Code ${vscode.version}`);
  const files = Object.keys(LANGUAGES).flatMap((ending) => [
    [ending, 5000],
    [ending, 50_000],
  ]);
  const isChosen = (...words) => new RegExp(process.env.STRING_LISTS_ONLY).test(words.join(" "));
  if (isChosen("source")) await measureSource();
  // The prompts come last, because the client that types in them is sent a copy of all traffic.
  for (const isOfPrompt of [false, true])
    for (const [ending, lines] of files)
      if (isChosen(isOfPrompt ? "prompt" : "sort", ending, lines)) await measure(ending, lines, isOfPrompt);
};
