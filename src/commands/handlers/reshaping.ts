import { someText, text } from "../../operations/checks";
import * as reshape from "../../operations/reshape";
import { askText } from "../prompts/ask";
import { apply } from "../running/apply";
import { command } from "../running/call";
import { targetsOf } from "../running/target";

export const tidy = command({}, async (call) =>
  apply(call, await targetsOf(call), ({ list }) => reshape.tidy(list), { done: () => "Tidied", idle: "Already tidy" }),
);

export const split = command({ separator: someText }, async (call, { separator }) =>
  apply(
    call,
    await targetsOf(call),
    ({ list, snapshot }) => reshape.split(list, snapshot.model.file.profile.language.dialect, separator),
    {
      done: () => "Split into lines",
      idle: "Nothing to split",
    },
  ),
);

export const join = command({ separator: text }, async (call, args) => {
  const targets = await targetsOf(call);
  const isNeeded = targets.some(({ list }) => reshape.joinsWithText(list));
  const separator =
    args.separator ??
    (isNeeded ? await askText(call, { title: "Join", prompt: "What goes between the items", value: ", " }) : "");
  return apply(call, targets, ({ list }) => reshape.join(list, separator), {
    done: () => "Joined into one line",
    idle: "Already on one line",
  });
});
