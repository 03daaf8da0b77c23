import type { Source } from "../../text/lines";
import type { FoundList } from "../found";

/** The one list of a file of translations, which is named after the file. */
export function catalogue(source: Source, layout: FoundList["layout"]): FoundList {
  const name = source.id?.slice(source.id.lastIndexOf("/") + 1) ?? "messages";
  return { start: 0, end: source.text.length, kind: "entries", name, isShown: true, isOpenEnded: true, layout };
}
