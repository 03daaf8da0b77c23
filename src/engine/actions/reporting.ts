import { foldCase } from "../../core/unicode";
import { List } from "../../list/list";
import { identitiesOf } from "../../list/sameness";
import { flag, oneOf, someText, type Checks } from "../../operations/checks";
import { compileExtractor, extract, KINDS } from "../../operations/extract";
import { keysOf, SAMENESS_CHECKS } from "../../operations/item-keys";
import { asReportLines, compareReport, countReport, differenceOf } from "../../operations/reports";
import { ownTexts } from "../../operations/sets";
import { Refusal } from "../../text/refusal";
import type { Target } from "../targets";
import { defineAction, ofPastedText, type Action } from "./action";
import { onRows, ROWS } from "./listing";
import { comparisonOf, WITH_CHECKS } from "./sets";

function defineReport<Shape extends Checks>(
  checks: Shape,
  parts: Pick<Action<Shape>, "listing" | "program" | "report"> & Partial<Pick<Action<Shape>, "choice">>,
): Action<Shape> {
  return defineAction(checks, {
    ...parts,
    wording: { done: () => "", idle: "Nothing was changed" },
    operate: () => ({}),
  });
}

/** `config.json /words` */
export function titleOf(path: string, { info }: List): string {
  return path + (info.isParsed && info.name ? ` ${info.name}` : "");
}

const titleOfFirst = ([target]: readonly Target[]): string => titleOf(target!.model.file.profile.path, target!.list);

const COUNT = defineReport(SAMENESS_CHECKS, {
  listing: { title: "Count Occurrences", more: ["5_report@1"] },
  program: { summary: "print how often each item of a list occurs", examples: ["count --key-column town people.csv"] },
  choice: () => ({ ...ofPastedText(), takesAllLines: true }),
  async report(targets, { key, ignoreCase }, runner) {
    const lists = targets.map(({ list }) => list);
    const keys = key && (await Promise.all(lists.map((list) => keysOf(list, key)))).flat().map((each) => each ?? "");
    const values = keys ?? lists.flatMap((list) => list.values.toArray());
    return {
      text: await runner.run(
        countReport(titleOfFirst(targets), values, keys ?? lists.flatMap(identitiesOf), ignoreCase),
      ),
    };
  },
});

const COMPARE = defineReport(WITH_CHECKS, {
  listing: { title: "Compare With…", more: ["4_sets@4"] },
  program: {
    summary: "print what only one of two lists has, and what both have",
    examples: ["compare --with new.txt old.txt"],
  },
  async report(targets, args, runner) {
    const comparisons = await Promise.all(targets.map((target) => comparisonOf(target, args)));
    const own = { values: targets.flatMap(({ list }) => list.values.toArray()), keys: comparisons.flatMap(ownTexts) };
    const data = await runner.run(differenceOf(own, comparisons[0]!.other, args.ignoreCase));
    const text = compareReport(data, titleOfFirst(targets), args.with!.name ?? args.with!.list ?? "the given values");
    return { text, data, isNegative: data.onlyInA.length + data.onlyInB.length > 0 };
  },
});

export const EXTRACT = defineReport(
  { regex: someText, kind: oneOf(KINDS), unique: flag, ...SAMENESS_CHECKS },
  {
    listing: {
      title: "Extract…",
      synonyms: "Emails, URLs, Matches",
      editor: ["3_shape@3"],
      row: ["2_tools@3", onRows(ROWS.listsAndItems)],
    },
    program: {
      summary: "print the matches of a pattern, or a key of each item",
      examples: ["extract --kind ips --unique app.log", "extract --key-column email people.csv"],
    },
    choice: ({ key }) => ({ aim: "list", takesText: !key, takesAllLines: true }),
    async report(targets, { regex, kind, key, unique, ignoreCase }, runner) {
      if ([regex, kind, key].filter((each) => each !== undefined).length !== 1)
        throw new Refusal('Give one of "regex", "kind" and "key".');
      const find = key ? undefined : await compileExtractor(kind ?? { regex: regex!, ignoreCase });
      const [chunks, seen] = [[] as string[], new Set<string>()];
      const isNew = (value: string): boolean => seen.size < seen.add(ignoreCase ? foldCase(value) : value).size;
      const take = (found: readonly string[]): void =>
        void chunks.push(asReportLines(unique ? found.filter(isNew) : found));
      for (const { list } of targets) {
        if (find) await runner.run(extract(list, find, take));
        else take((await keysOf(list, key!)).filter((each) => each !== undefined));
      }
      return { text: chunks.join("") };
    },
  },
);

export const REPORTING = { extract: EXTRACT, count: COUNT, compare: COMPARE };
