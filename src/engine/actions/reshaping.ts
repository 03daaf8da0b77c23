import { someText, text } from "../../operations/checks";
import { join, joinsWithText, split, tidy } from "../../operations/reshape";
import { defineAction, required } from "./action";

export const TIDY = defineAction(
  {},
  { wording: { done: () => "Tidied", idle: "Already tidy" }, operate: ({ list }) => tidy(list) },
);

export const SPLIT = defineAction(
  { separator: someText },
  {
    wording: { done: () => "Split into lines", idle: "Nothing to split" },
    operate: ({ list, model }, { separator }) => split(list, model.file.profile.format.dialect, separator),
  },
);

export const JOIN = defineAction(
  { separator: text },
  {
    wording: { done: () => "Joined into one line", idle: "Already on one line" },
    operate: ({ list }, { separator }) => join(list, joinsWithText(list) ? required(separator, "separator") : ""),
  },
);
