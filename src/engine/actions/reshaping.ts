import { convert } from "../../document/convert";
import { FORMS } from "../../formats/forms/writing";
import { flag, oneOf, someText, text } from "../../operations/checks";
import { join, joinsWithText, split, tidy } from "../../operations/reshape";
import { TRANSFORM_CHECKS } from "../../operations/transform/steps";
import { transform } from "../../operations/transform/transform";
import { counted } from "../../text/refusal";
import { defineAction, ofPastedText, required } from "./action";
import { atCursor, onRows, ROWS } from "./listing";

const TIDY = defineAction(
  {},
  {
    listing: { title: "Tidy", more: ["3_shape@1"] },
    program: { summary: "print a file with a list's items trimmed, and without its blank lines" },
    wording: { done: () => "Tidied", idle: "Already tidy" },
    operate: ({ list }) => tidy(list),
  },
);

const SPLIT = defineAction(
  { separator: someText },
  {
    listing: { title: "Split into Lines", more: ["3_shape@2"] },
    program: { summary: "print a file with each item of a list on a line" },
    wording: { done: () => "Split into lines", idle: "Nothing to split" },
    operate: ({ list, model }, { separator }) => split(list, model.file.profile.format.dialect, separator),
  },
);

export const JOIN = defineAction(
  { separator: text },
  {
    listing: { title: "Join into One Line…", more: ["3_shape@3"] },
    program: { summary: "print a file with a list on one line" },
    wording: { done: () => "Joined into one line", idle: "Already on one line" },
    operate: ({ list }, { separator }) => join(list, joinsWithText(list) ? required(separator, "separator") : ""),
  },
);

export const TRANSFORM = defineAction(TRANSFORM_CHECKS, {
  listing: {
    title: "Transform Items…",
    synonyms: "Replace, Prefix, Case, Number",
    editor: ["3_shape@1", atCursor("list")],
    row: ["2_tools@1", onRows(ROWS.listsAndItems)],
  },
  program: {
    summary: "print a file with the values of a list changed",
    examples: ["transform --prefix 'https://' hosts.txt", "transform --case snake --list '' --write names.json"],
  },
  wording: { done: (count) => `Changed ${counted(count, "item")}`, idle: "No item changes" },
  isWholesale: true,
  choice: () => ({ ...ofPastedText(), takesAllLines: true }),
  operate: async ({ list, cursor }, args, runner) => runner.run(await transform(list, args, cursor)),
});

export const CONVERT = defineAction(
  { to: oneOf(FORMS), quote: flag },
  {
    isWholesale: true,
    listing: {
      title: "Convert List To…",
      synonyms: "Array, SQL, JSON, Lines",
      editor: ["3_shape@2"],
      row: ["2_tools@2", onRows(ROWS.lists)],
    },
    program: {
      summary: "print a list in another form",
      examples: ["convert --to sql ids.txt", "convert --to lines < array.json"],
    },
    wording: { done: (count) => `Converted ${counted(count, "item")}`, idle: "It has that form already" },
    choice: () => ({ aim: "list", takesText: true }),
    operate: ({ list, model }, { to, quote }, runner) => convert(model.file, list, required(to, "to"), quote, runner),
  },
);

export const RESHAPING = { transform: TRANSFORM, convert: CONVERT, tidy: TIDY, split: SPLIT, join: JOIN };
