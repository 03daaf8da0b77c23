import * as vscode from "vscode";
import type { Checked } from "../../operations/checks";
import type { Sameness } from "../../operations/item-keys";
import type {} from "../../operations/reports";
import { namedList, OTHER_LIST, WITH_CHECKS } from "../../service/actions";
import { otherItemsOf, titleOf } from "../../service/reports";
import { Refusal } from "../../text/refusal";
import { openDocument } from "../../workspace/files";
import { checkDecoded } from "../../workspace/guards";
import { withoutIcons } from "../../workspace/messages";
import { displayPath } from "../../workspace/paths";
import { uri, type Call } from "../running/call";
import type { EditorTarget } from "../running/target";
import { pick } from "./ask";
import { pickList, type ListChoice } from "./list-picker";
import { samenessChoicesFor } from "./plan-rows";

export const ANY_LIST = { uri, ...OTHER_LIST };

const CLIPBOARD: ListChoice = { label: "$(clippy) The clipboard", description: "one item a line" };

/** The arguments with the values of the other list: the one given, or one that the user picks. */
export async function withOtherList(
  call: Call,
  { with: given, ...own }: Sameness & { readonly with?: Checked<typeof ANY_LIST> },
  target: EditorTarget,
  title: string,
): Promise<Checked<typeof WITH_CHECKS>> {
  const isGiven = given?.uri !== undefined || given?.list !== undefined;
  if (given?.values && isGiven) throw new Refusal('"with" takes { uri, list } or { values }, not both.');
  if (given?.values) return { ...own, with: given };
  const {
    uri,
    list: name,
    sameness,
  } = isGiven
    ? { uri: target.snapshot.document.uri, ...given, sameness: own }
    : await pickOther(call, target, title, own);
  if (!uri) {
    const values = (await vscode.env.clipboard.readText())
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .filter(Boolean);
    if (values.length === 0) throw new Refusal("The clipboard holds no text.");
    return { ...sameness, with: { name: "the clipboard", values, key: given?.key } };
  }
  const { file } = await call.task.wait(call.services.models.read(uri));
  const list = await call.task.wait(namedList(file, name));
  if (list.info.fault) throw new Refusal(`In ${displayPath(uri)}: ${list.info.fault}`);
  // Values with undecodable bytes would match nothing, or be copied in broken.
  if (file.text.includes("\ufffd")) await checkDecoded(await openDocument(uri), file.text);
  const { values, keys } = await otherItemsOf(list, given?.key, sameness.key);
  return { ...sameness, with: { name: titleOf(displayPath(uri), list), values: [...values], keys: keys && [...keys] } };
}

/** The picker of the other list has a row for how items are compared. */
async function pickOther(
  call: Call,
  { list }: EditorTarget,
  title: string,
  given: Sameness,
): Promise<ListChoice & { sameness: Sameness }> {
  const choices = samenessChoicesFor(list).map(({ title: label, args }) => ({ label: withoutIcons(label), args }));
  for (let chosen = { label: choices[0]!.label, args: given }; ;) {
    const option: ListChoice = { label: "$(key) Compare items…", description: chosen.label };
    const picked = await pickList(call, title, [CLIPBOARD, option]);
    if (picked !== option) return { ...picked, sameness: chosen.args };
    chosen = await pick(call, choices, { title, placeHolder: "What makes two items the same" });
  }
}
