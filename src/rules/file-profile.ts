import { conventionsFor } from "../conventions/index";
import { once } from "../core/once";
import type { FileFacts, Profile } from "../document/profile";
import { isLinesToRules, isParsed } from "../formats/format";
import { asListFile, formatByContent, formatByName, formatOf, isUnknownFormat } from "../formats/registry";
import { readingOf } from "../list/layout";
import { meansWholeFile } from "./rules";
import { FolderSettings } from "./settings";

export function profileOf(facts: FileFacts, settings: FolderSettings, text = ""): Profile {
  const { path, languageId, isUntitled, isAdded } = facts;
  const fileName = path.slice(path.lastIndexOf("/") + 1);
  const told = formatOf(fileName, languageId);
  const isUnknown = isUnknownFormat(told) && (isUntitled === true || !settings.isListFile(path));
  const format = (isUnknown ? formatByContent(text) : undefined) ?? told;
  const conventions = once(() => conventionsFor(path, format));
  const rule = settings.rulesFor(facts).findLast((each) => meansWholeFile(each, fileName));
  // A `.txt` file that the user has set to JSON is JSON.
  // Without an editor to tell their language, these have always been lines to a rule or a request that names no list.
  const isLinesUnnamed =
    languageId === undefined && format.kind === "code" && !format.fileNames?.test(fileName.toLowerCase());
  const isLines = isLinesToRules(format) || isLinesUnnamed;
  const isRetyped = !isLines && formatByName(fileName) === undefined;
  const isListFile = isUntitled
    ? languageId === "plaintext" && !isParsed(format)
    : settings.isListFile(path) && !isRetyped;
  if (isListFile || (rule && isLines)) {
    return {
      path,
      fileName,
      isUnknown,
      conventions,
      format: asListFile(format),
      isOneList: "always",
      reading: readingOf(rule?.spec),
    };
  }

  const mayBeLines = !isParsed(format) || format.meansLines !== undefined;
  return {
    path,
    fileName,
    isUnknown,
    conventions,
    format,
    isOneList: (isAdded && mayBeLines) || isLinesUnnamed ? "named" : "never",
  };
}
