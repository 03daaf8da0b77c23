import assert from "node:assert/strict";
import { CONVENTIONS, conventionsFor, fitsPlace } from "../../../src/conventions/index.ts";
import { finish } from "../../../src/core/work.ts";
import { loadGrammar, parseCode } from "../../../src/formats/code/grammars.ts";
import { patternOf } from "../../../src/formats/code/nodes.ts";
import { directivesOf } from "../../../src/formats/lines/dialects.ts";
import { chooseLists } from "../../../src/document/choice/choose.ts";
import { unlessRefused } from "../../../src/text/refusal.ts";
import { reachedAt } from "../../../src/document/reach.ts";
import { readLanguageSpan } from "../../../src/formats/language-spans.ts";
import { FORMATS } from "../../../src/formats/registry.ts";
import { Flag } from "../../../src/list/cells.ts";
import { isPinned, ownCommentsFrom } from "../../../src/list/gaps.ts";
import { fileOf } from "../support/files.mjs";

describe("the declarations of languages", () => {
  for (const { language } of FORMATS.filter((format) => format.language)) {
    const { grammar: name, lists, statements } = language;

    for (const patterns of [lists, statements]) {
      for (const pattern of patterns) {
        it(`${name}: ${JSON.stringify(pattern.example)} is read by its pattern`, async () => {
          const tree = finish(parseCode(await loadGrammar(name), `${pattern.example}\n`));
          const node = tree.rootNode
            .descendantsOfType([...pattern.types])
            .find((each) => patternOf(each, patterns) === pattern);
          assert.equal(tree.rootNode.hasError, false);
          assert.ok(node, "no node fits");
          if (pattern.kind) assert.notEqual((pattern.name ?? pattern.targets)(node).length, 0, "it has no name");
          tree.delete();
        });
      }
    }

    for (const { example, label, types } of [...(language.siblings ?? []), ...(language.cases ?? [])]) {
      it(`${name}: ${JSON.stringify(example)} has a declared list of two`, async () => {
        const text = `${example}\n`;
        const { found } = await readLanguageSpan(
          { text, eol: "\n" },
          FORMATS.find((format) => format.language === language),
        );
        const places = [...text].map((_, start) => ({ start, end: start }));
        const list = places
          .flatMap((place) => [...found.reach.at(place, true)])
          .find(({ name }) => name.startsWith(`${label} in `));
        assert.deepEqual(found.errors, []);
        assert.ok(list, `no ${types} fits`);
        assert.equal(list.layout().cells.count, 2);
      });
    }
    it(`${name}: names only nodes that its grammar has`, async () => {
      const { types } = await loadGrammar(name);
      const groups = [
        "blocks",
        "fullBlocks",
        "statementWrappers",
        "functions",
        "bodies",
        "strings",
        "texts",
        "trailers",
      ];
      const named = groups.flatMap((group) => language[group] ?? []);
      assert.deepEqual(
        named.filter((type) => !types.includes(type)),
        [],
      );
    });
  }
});

describe("the declarations of lines", () => {
  const dialects = FORMATS.map(({ dialect }) => dialect);

  for (const { example, pattern } of new Set(
    dialects.flatMap(({ lineKinds = [], blockKinds = [] }) => [...lineKinds, ...blockKinds]),
  )) {
    it(`${example} is of its kind`, () => assert.match(example, pattern));
  }

  for (const { example, pattern, role } of new Set(dialects.flatMap(({ idioms = [] }) => idioms))) {
    it(`${example} is a ${role}`, () => assert.match(example, pattern));
  }

  for (const directive of new Set(dialects.flatMap(directivesOf))) {
    it(`${directive.example} governs a ${directive.governs}`, () => {
      const source = { text: directive.example + (directive.closedBy ?? ""), directives: [directive] };
      const span = { start: 0, end: directive.example.length };
      const isForStretch = directive.governs === "stretch";
      assert.equal(isPinned(source, span), isForStretch);
      assert.equal(ownCommentsFrom(source, span, false), isForStretch ? -1 : 0);
    });
  }
});

describe("the conventions of files", () => {
  for (const convention of CONVENTIONS) {
    const [fileName, text] = convention.example;
    it(`${fileName}: ${JSON.stringify(text)} gets its meaning`, async () => {
      const file = fileOf(fileName, text);
      if (convention.division) {
        const place = { start: text.lastIndexOf("b\n") < 0 ? text.indexOf(";") : text.lastIndexOf("b\n") };
        const [divided] = reachedAt(file, await file.outline(), { ...place, end: place.start });
        assert.match(divided.info.name, convention.lists);
        return assert.equal(divided.count, 2);
      }
      const atStart = (await unlessRefused(() => chooseLists(file, [{ start: 0, end: 0 }]))) ?? [];
      const lists = [...(await file.outline()).lists, await file.lines(), ...atStart.map(({ list }) => list)];
      const getsMeaning = ({ info: { kind, start, path }, layout }) => {
        const place = {
          fileName,
          format: file.profile.format,
          kind,
          start,
          stem: () => layout.topic ?? path?.stem ?? "",
        };
        if (!conventionsFor(fileName, place.format).includes(convention) || !fitsPlace(convention, place)) return false;
        if (convention.negations)
          return layout.values.toArray().some((_, cell) => layout.cells.flags(cell) & Flag.Negated);
        const meaning = convention.meaning({ ...layout, naming: undefined, convention: undefined }, place);
        return Boolean(
          meaning?.verdict ?? meaning?.naming ?? meaning?.convention ?? meaning?.remark ?? meaning?.ties?.().length,
        );
      };
      assert.ok(lists.some(getsMeaning));
    });
  }
});
