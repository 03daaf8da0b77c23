import * as vscode from "vscode";
import type { SourceFile } from "../../document/source-file";
import type { NameTree } from "../../rules/in-step/names";
import type { StepOptions, WrittenStepRule } from "../../rules/in-step/step-rules";
import { likelySources, nameTreeOf, parseStepRule } from "../../service/in-step";
import { globOf } from "../../service/settings";
import { counted, grouped, Refusal } from "../../text/refusal";
import { withoutIgnored } from "../../workspace/gitignore";
import { asLabel, withoutIcons } from "../../workspace/messages";
import { displayPath, fileNameOf, folderPathOf, hasTab } from "../../workspace/paths";
import type { RuleHome } from "../../workspace/rule-homes";
import { Call } from "../running/call";
import { pick } from "./ask";

const TITLE = "Keep in Step With";

export interface StepQuestion {
  /** The follower, and the name of its list. */
  readonly uri: vscode.Uri;
  readonly file: SourceFile;
  readonly list: string | undefined;
  readonly home: RuleHome;
  ruleFor(more: Pick<WrittenStepRule, "like"> & Partial<WrittenStepRule>): WrittenStepRule;
  /** What a rule would report of the follower. */
  preview(rule: WrittenStepRule): Promise<string>;
}

/** Asks for the source, for its list if that is in doubt, for the other followers if there may be some, and for how strictly. */
export async function askStepRule(call: Call, question: StepQuestion): Promise<WrittenStepRule> {
  const { uri, file, list, home, ruleFor, preview } = question;
  const all = await call.task.wait(withoutIgnored(await call.services.catalog.allFiles(call.task.token)));
  const folder = uri.path.slice(0, -home.pathOf(uri).length);
  const others = all.filter((each) => each.path.startsWith(folder) && each.path !== uri.path);
  const source = await askSource(call, uri, others);
  const { file: sourceFile } = await call.services.models.read(source);
  const like = {
    file: home.pathOf(source),
    ...(await askSourceList(call, sourceFile, await nameTreeOf(file, list), list)),
  };
  const trees = [await nameTreeOf(file, list, true), await nameTreeOf(sourceFile, like.list ?? list, true)];
  const isDeep = trees.some(({ items }) => items.some(({ inner }) => inner));
  const rule = ruleFor({ ...(isDeep && { deep: true }), like });
  const scope = await askScope(call, rule, home.pathOf(uri), others.map(home.pathOf));
  const kinds: [string, StepOptions][] = [
    ["The same items", {}],
    ["The same items, in the same order", { sameOrder: true }],
    ["The same items; saving adds missing ones empty", { fill: "empty" }],
    ["The same items; saving copies missing ones", { fill: "copy" }],
    ["Items may be missing", { allow: "missing" }],
    ["Items may be extra", { allow: "extra" }],
  ];
  const rows = kinds.map(async ([label, options]) => {
    const own = { ...scope, ...options };
    return { label, description: withoutIcons(await preview(own)), rule: own };
  });
  const placeHolder = withoutIcons(`How should it follow ${like.file}?`);
  return (await pick(call, await Promise.all(rows), { title: TITLE, placeHolder })).rule;
}

/** Files of the follower's name or folder come first, and among them the English one. */
async function askSource(call: Call, follower: vscode.Uri, files: readonly vscode.Uri[]): Promise<vscode.Uri> {
  if (files.length === 0) throw new Refusal("There is no other file that it could follow.");
  const extensionOf = ({ path }: vscode.Uri): string => /\.[^./]*$/.exec(path)?.[0] ?? "";
  const rankOf = (uri: vscode.Uri): number => {
    const isBeside =
      folderPathOf(uri) === folderPathOf(follower) &&
      (extensionOf(uri) === extensionOf(follower) || fileNameOf(uri).startsWith(fileNameOf(follower)));
    const isAlike = isBeside || fileNameOf(uri) === fileNameOf(follower);
    return isAlike
      ? Number(!/[/._-]en(?:[/._-]|$)|\.example$/.test(displayPath(uri).replace(/^/, "/")))
      : hasTab(uri)
        ? 2
        : 3;
  };
  const rows = files
    .map((uri) => ({
      label: withoutIcons(fileNameOf(uri)),
      description: withoutIcons(displayPath(uri)),
      uri,
      rank: rankOf(uri),
    }))
    .sort((a, b) => a.rank - b.rank || (a.description < b.description ? -1 : 1));
  return (
    await pick(call, rows, {
      title: TITLE,
      placeHolder: "Choose the file that has the items",
      matchOnDescription: true,
    })
  ).uri;
}

async function askSourceList(
  call: Call,
  source: SourceFile,
  own: NameTree,
  ownName: string | undefined,
): Promise<{ list?: string }> {
  const lists = await likelySources(source, own);
  if (lists.length === 0) throw new Refusal(`${source.profile.fileName} has no list that a rule could name.`);
  const rows = lists.map(({ name, count, shared }) => ({
    label: withoutIcons(name ? asLabel(name) : "The whole file"),
    description: `${counted(count, "item")}, ${grouped(shared)} of them here too`,
    name,
  }));
  const isEvident = rows.length === 1 || (lists[0]!.shared > 0 && (rows[0]!.name ?? "") === (ownName ?? ""));
  const { name = "" } = isEvident ? rows[0]! : await pick(call, rows, { title: TITLE, placeHolder: "Choose its list" });
  return name === (ownName ?? "") ? {} : { list: name };
}

/** Where the paths of follower and source differ in one step, the files that differ from them in that step may follow too. */
async function askScope(
  call: Call,
  rule: WrittenStepRule,
  path: string,
  others: readonly string[],
): Promise<WrittenStepRule> {
  const [own, given] = [path.split("/"), rule.like.file.split("/")];
  const differing = own.flatMap((step, at) => (step === given[at] ? [] : at));
  const extension = /(?<=.)\.[^.]*$/.exec(own.at(-1)!)?.[0];
  if (own.length !== given.length || differing.length !== 1 || !extension || !rule.like.file.endsWith(extension))
    return rule;
  const isName = differing[0] === own.length - 1;
  const files = own
    .map(globOf)
    .with(differing[0]!, isName ? `*${globOf(extension)}` : "*")
    .join("/");
  const { matches } = parseStepRule({ ...rule, files });
  const count = others.filter((other) => other !== rule.like.file && matches(other)).length + 1;
  if (count === 1) return rule;
  const rows = [
    { label: "Only this file", description: withoutIcons(path), rule },
    { label: `All ${grouped(count)} files like it`, description: withoutIcons(files), rule: { ...rule, files } },
  ];
  return (await pick(call, rows, { title: TITLE, placeHolder: "Which files follow it?" })).rule;
}
