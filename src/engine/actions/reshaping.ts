import { someText, text } from "../../operations/checks";
import { join, joinsWithText, split, tidy } from "../../operations/reshape";
import { defineAction, required } from "./action";

const TIDY = defineAction(
  {},
  {
    listing: { title: "Tidy", more: ["3_shape@1"] },
    wording: { done: () => "Tidied", idle: "Already tidy" },
    operate: ({ list }) => tidy(list),
  },
);

const SPLIT = defineAction(
  { separator: someText },
  {
    listing: { title: "Split into Lines", more: ["3_shape@2"] },
    wording: { done: () => "Split into lines", idle: "Nothing to split" },
    operate: ({ list, model }, { separator }) => split(list, model.file.profile.format.dialect, separator),
  },
);

export const JOIN = defineAction(
  { separator: text },
  {
    listing: { title: "Join into One Line…", more: ["3_shape@3"] },
    wording: { done: () => "Joined into one line", idle: "Already on one line" },
    operate: ({ list }, { separator }) => join(list, joinsWithText(list) ? required(separator, "separator") : ""),
  },
);

export const RESHAPING = { tidy: TIDY, split: SPLIT, join: JOIN };
