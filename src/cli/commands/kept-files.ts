import { resolve } from "node:path";
import type { FileFacts } from "../../document/profile";
import { TEAM_FILE } from "../../service/settings";
import { nearestTeamFile, Projects } from "../config";
import { Coverage } from "../coverage";
import { glimpse, readBytes } from "../disk";
import { isBinary, mayHaveMarker } from "../encodings";
import { Followers } from "../followers";
import { encodingBySettings, openBytes, type CommonFlags, type Opened } from "../open";
import { warn } from "../output";
import { shownPath } from "../paths";
import { Project } from "../project";
import { sourcePathOf } from "../sources";
import type { WalkedFile } from "../walk";
import { eachFile } from "./each-file";

/**
 * Opens each file of a walk that has a rule or may have a marker, and then the other followers of its sources.
 * With `isSourceFirst`, no follower is visited before its source.
 */
export async function eachKeptFile(
  paths: readonly string[],
  flags: CommonFlags,
  coverage: Coverage,
  visit: (path: string, opened: Opened) => Promise<void>,
  isSourceFirst = false,
): Promise<void> {
  const projects = new Projects(flags.config);
  const followers = new Followers(
    projects,
    paths.length === 0 && nearestTeamFile(process.cwd()) === resolve(TEAM_FILE),
  );
  const waiting = new Map<string, string[]>();
  const look = ({ path, isNamed, isAbsent }: WalkedFile, facts: FileFacts, project: Project): Promise<void> | void => {
    const [rules, links] = [project.settings.rulesFor(facts), project.settings.linksOf(facts)];
    coverage.met(project, facts.path, rules);
    if (isAbsent) return coverage.missed(rules);
    followers.note(path, facts, project);
    if (isSourceFirst && links.length > 0 && !waiting.has(path))
      return void waiting.set(
        path,
        links.map((link) => sourcePathOf(project, link)),
      );
    const hasRule = rules.length + links.length > 0;
    const bytes = hasRule || isNamed ? readBytes(path) : glimpse(path);
    const encoding = flags.encoding ?? encodingBySettings(facts, project);
    if (isBinary(bytes, encoding) && !isNamed)
      return hasRule ? warn(`${shownPath(path)}: A rule matches it, but it is a binary file.`) : undefined;
    const isWanted = hasRule || mayHaveMarker(bytes, encoding) || (isNamed && isBinary(bytes, encoding));
    if (!isWanted) return undefined;
    return openBytes(path, Buffer.from(bytes), facts, project, flags).then((opened) => visit(path, opened));
  };
  await eachFile(paths, projects, look);
  const tried = new Set<string>();
  for (let more = followers.unmet(); more.length > 0; more = followers.unmet().filter((path) => !tried.has(path))) {
    for (const path of more) tried.add(path);
    await eachFile(more, projects, look);
  }
  if (waiting.size > 0) await eachFile(sourcesFirst(waiting), projects, look);
}

/** The keys of a map from followers to their sources, each after those of its sources that are followers too. */
function sourcesFirst(sources: ReadonlyMap<string, readonly string[]>): string[] {
  const seen = new Set<string>();
  const ordered = (path: string): string[] => {
    if (seen.has(path) || !sources.has(path)) return [];
    seen.add(path);
    return [...sources.get(path)!.flatMap(ordered), path];
  };
  return [...sources.keys()].flatMap(ordered);
}
