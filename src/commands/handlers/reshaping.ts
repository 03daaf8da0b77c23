import { JOIN, joinsWithText } from "../../service/actions";
import { askText } from "../prompts/ask";
import { actionCommand } from "../running/apply";

export const joinCommand = actionCommand(JOIN, async (call, targets, args) =>
  args.separator === undefined && targets.some(({ list }) => joinsWithText(list))
    ? { separator: await askText(call, { title: "Join", prompt: "What goes between the items", value: ", " }) }
    : args,
);
