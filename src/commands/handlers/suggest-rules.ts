import * as vscode from "vscode";
import { groupBy } from "../../core/groups";
import type { Proposal } from "../../rules/suggest/survey";
import type { AnyRule } from "../../rules/team-file-edits";
import { describeSpec } from "../../service/arguments";
import { releaseFile } from "../../service/files";
import { PRESETS } from "../../service/settings";
import { holdsToday, Survey } from "../../service/suggestions";
import type { Source } from "../../text/lines";
import { counted, Refusal } from "../../text/refusal";
import { readSource } from "../../workspace/files";
import { withoutIgnored } from "../../workspace/gitignore";
import { asLabel, showStatus, withoutIcons } from "../../workspace/messages";
import { openDocumentOf } from "../../workspace/paths";
import { homeForNewRules, type RuleHome } from "../../workspace/rule-homes";
import { command, UNCHANGED, type Call } from "../running/call";

const FILES_AT_ONCE = 16;

type Entry = vscode.QuickPickItem & { readonly home: RuleHome; readonly rule: AnyRule };

export const suggestRulesCommand = command({}, async (call) => {
  if (!vscode.workspace.workspaceFolders?.length)
    throw new Refusal("Rules are stored with a workspace folder. Open one first.");
  call.yieldTurn();
  const entries = await findEntries(call);
  if (entries.length === 0) {
    showStatus("No list of ten or more items is in order and without a rule");
    return UNCHANGED;
  }
  const placeHolder = "These lists are in order already, or are translations of one another. Tick those to keep so.";
  const ticked = await call.ask(() =>
    vscode.window.showQuickPick(entries, {
      title: "Suggest Rules",
      placeHolder,
      canPickMany: true,
      matchOnDescription: true,
    }),
  );
  for (const [home, own] of groupBy(ticked, (entry) => entry.home)) await home.add(own.map(({ rule }) => rule));
  showStatus(`Added ${counted(ticked.length, "rule")}`);
  return UNCHANGED;
});

async function findEntries(call: Call): Promise<Entry[]> {
  const { task, services } = call;
  const { settings } = services;
  const uris = await task.wait(withoutIgnored(await task.wait(services.catalog.allFiles(task.token))));
  await task.wait(Promise.all(uris.map((uri) => settings.load(uri))));
  uris.sort((a, b) => (a.path < b.path ? -1 : 1));
  const placeOf = (uri: vscode.Uri): string =>
    String(settings.teamFileOf(uri)?.uri ?? vscode.workspace.getWorkspaceFolder(uri)?.uri);
  const entries: Entry[] = [];
  let done = 0;
  for (const own of groupBy(uris, placeOf).values()) {
    const home = await homeForNewRules(settings, own[0]!);
    const survey = new Survey(task);
    for (let start = 0; start < own.length; start += FILES_AT_ONCE) {
      task.report(`Reading file ${done + start + 1} of ${uris.length}`);
      await task.wait(Promise.all(own.slice(start, start + FILES_AT_ONCE).map((uri) => look(call, survey, home, uri))));
    }
    done += own.length;
    const isAlone = own.length === uris.length;
    const where = isAlone ? undefined : own[0]!.path.slice(0, -home.pathOf(own[0]!).length);
    entries.push(
      ...survey
        .proposals()
        .filter(holdsToday)
        .map((proposal) => entryOf(proposal, home, where)),
      ...survey.stepProposals().map(({ rule, followers }) => ({
        home,
        rule,
        label: withoutIcons([rule.files].flat()[0]!),
        description: withoutIcons(`in step with ${rule.like.file} · ${counted(followers.length, "file")}`),
        detail: where && withoutIcons(asLabel(where)),
      })),
    );
  }
  return entries;
}

async function look({ services }: Call, survey: Survey, home: RuleHome, uri: vscode.Uri): Promise<void> {
  const facts = services.models.factsOf(uri);
  const isOpen = openDocumentOf(uri) !== undefined;
  const read = async (): Promise<Source> => (isOpen ? (await services.models.read(uri)).file : readSource(uri));
  await survey.look({ path: home.pathOf(uri), facts, settings: services.settings.of(uri), read });
  if (!isOpen) releaseFile(facts.path);
}

function entryOf({ rule, fileCount, itemCount = 0 }: Proposal, home: RuleHome, where: string | undefined): Entry {
  const shown = (texts: string | readonly string[] = []): string =>
    [texts]
      .flat()
      .map((text) => asLabel(text))
      .join(", ");
  const facts = rule.preset
    ? [`preset ${rule.preset}`, counted(fileCount, "file")]
    : [rule.list && shown(rule.list), counted(itemCount, "item"), describeSpec(rule)];
  return {
    home,
    rule,
    label: withoutIcons(rule.preset ? PRESETS.get(rule.preset)!.description : shown(rule.files)),
    description: withoutIcons(facts.filter(Boolean).join(" · ")),
    detail: where && withoutIcons(asLabel(where)),
  };
}
