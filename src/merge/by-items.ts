import type { Runner } from "../core/work";
import { GETTEXT } from "../formats/translations/formats";
import { KeptFile } from "../rules/kept-file";
import { agreeOnGenerated } from "./gettext";
import type { LineMerger } from "./lines";
import { mergeKeptLists } from "./lists";
import { mergeUnruledLists } from "./unruled/lists";
import { editedVersions, mapVersions, type Versions } from "./versions";

/** The versions of a file, made to agree in all that can be merged by items. What still differs is left to the lines. */
export async function mergeByItems(
  models: Versions<KeptFile>,
  mergeLines: LineMerger,
  runner: Runner,
): Promise<Versions<KeptFile>> {
  const isGettext = models.ours.file.profile.format === GETTEXT;
  const agreed = isGettext
    ? editedVersions(models, agreeOnGenerated(mapVersions(models, ({ file }) => file.text)))
    : models;
  return mergeUnruledLists(await mergeKeptLists(agreed, runner), mergeLines, runner);
}
