import { hurriedRunner } from "../../core/work";
import { profileOf } from "../../rules/file-profile";
import { mayHaveSuggestions, suggestRules, type SuggestedRule } from "../../rules/suggest";
import { Refusal } from "../../text/refusal";
import { Projects } from "../config";
import { readBytes } from "../disk";
import { openBytes, type CommonFlags } from "../open";
import { printJson } from "../output";
import { eachFile } from "./each-file";

export async function suggestForFiles(paths: readonly string[], flags: CommonFlags): Promise<void> {
  const rules: SuggestedRule[] = [];
  await eachFile(paths, new Projects(flags.config), async ({ path, isNamed }, facts, project) => {
    if (!mayHaveSuggestions(profileOf(facts, project.settings))) return;
    try {
      const { file } = await openBytes(path, readBytes(path), facts, project, flags);
      for (const { rule } of await suggestRules(file.model, hurriedRunner)) rules.push(rule);
    } catch (error) {
      // A file that we cannot read is none that a rule could keep.
      if (isNamed || !(error instanceof Refusal)) throw error;
    }
  });
  printJson(rules);
}
