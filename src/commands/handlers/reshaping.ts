import * as vscode from "vscode";
import { ACTIONS, JOIN, joinsWithText } from "../../service/actions";
import { FORMS } from "../../service/reports";
import { askText } from "../prompts/ask";
import { askLive } from "../prompts/live-prompt";
import { rowOfPlan, rowsOfChoices } from "../prompts/plan-rows";
import { askTransform } from "../prompts/transform-prompt";
import { actionCommand } from "../running/apply";

export const joinCommand = actionCommand(JOIN, async (call, targets, args) =>
  args.separator === undefined && targets.some(({ list }) => joinsWithText(list))
    ? { separator: await askText(call, { title: "Join", prompt: "What goes between the items", value: ", " }) }
    : args,
);

export const transformCommand = actionCommand(ACTIONS.transform, async (call, targets, args) => {
  const { regex, text, case: name, prefix, suffix, numberFrom } = args;
  return [regex, text, name, prefix, suffix, numberFrom].some((each) => each !== undefined)
    ? args
    : askTransform(call, targets, args);
});

export const convertCommand = actionCommand(ACTIONS.convert, async (call, targets, args) => {
  if (args.to) return args;
  const choices = FORMS.map((title) => ({ title }));
  return askLive(call, {
    title: "Convert List To",
    placeholder: "The new form",
    rowsFor: (typed, runner) =>
      rowsOfChoices(choices, typed, ({ title: to }) =>
        rowOfPlan(to, ACTIONS.convert, targets, { ...args, to }, runner),
      ),
  });
});

export const pasteItemsCommand = actionCommand(ACTIONS.pasteItems, async (_, __, { text }) => ({
  text: text ?? (await vscode.env.clipboard.readText()),
}));
