import * as vscode from "vscode";
import type { List } from "../../list/list";
import type { Checked } from "../../operations/checks";
import type { NamedValues } from "../../operations/reports";
import { namedList, OTHER_LIST } from "../../service/actions";
import { objectOf } from "../../service/arguments";
import { Refusal } from "../../text/refusal";
import { openDocument } from "../../workspace/files";
import { checkDecoded } from "../../workspace/guards";
import { displayPath } from "../../workspace/paths";
import { uri, type Call } from "../running/call";
import type { EditorTarget } from "../running/target";
import { pickList } from "./list-picker";

const ANY_LIST = { uri, ...OTHER_LIST };
export const WITH = { with: objectOf(ANY_LIST) };

/** The list to hold the target against: the one given, or one that the user picks. */
export async function otherList(
  call: Call,
  given: Checked<typeof ANY_LIST> | undefined,
  { snapshot }: EditorTarget,
  title: string,
): Promise<NamedValues> {
  if (given?.values && (given.uri || given.list !== undefined))
    throw new Refusal('"with" takes { uri, list } or { values }, not both.');
  if (given?.values) return { name: "the given values", values: given.values };
  const isGiven = given?.uri || given?.list !== undefined;
  const { uri, list: name } = isGiven
    ? { uri: snapshot.document.uri, ...given }
    : await pickList(call, title, [{ label: "$(clippy) The clipboard", description: "one item a line" }]);
  if (!uri) {
    const values = (await vscode.env.clipboard.readText())
      .split(/\r\n?|\n/)
      .map((line) => line.trim())
      .filter(Boolean);
    if (values.length === 0) throw new Refusal("The clipboard holds no text.");
    return { name: "the clipboard", values };
  }
  const { file } = await call.task.wait(call.services.models.read(uri));
  const list = await call.task.wait(namedList(file, name));
  if (list.info.fault) throw new Refusal(`In ${displayPath(uri)}: ${list.info.fault}`);
  await checkReadable(uri, file.text);
  return { name: titleOf(uri, list), values: list.values.toArray() };
}

/** Values with undecodable bytes would match nothing, or be copied in broken. */
async function checkReadable(uri: vscode.Uri, content: string): Promise<void> {
  if (content.includes("\ufffd")) await checkDecoded(await openDocument(uri), content);
}

export function titleOf(uri: vscode.Uri, { info }: List): string {
  return displayPath(uri) + (info.isParsed && info.name ? ` ${info.name}` : "");
}
