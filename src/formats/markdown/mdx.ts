import type { Work } from "../../core/work";
import type { Source } from "../../text/lines";
import type { Found, Region } from "../found";
import { outerFirst } from "../outline";
import { matchesOutsideText } from "../sections";
import { markdownParser } from "./inline-text";
import { readBlocks } from "./reader";

/** What stands between the tags of a component is Markdown. */
const MDX_PARSER = markdownParser.configure({ remove: ["HTMLBlock"] });
/** Matches a paragraph of imports and exports, and those that follow it. */
const SCRIPT = /(?<=(?<![^])|\n[ \t]*\r?\n|---\r?\n)(?:(?:import|export)\b.*(?:\r?\n[ \t]*\S.*)*\s*)+/g;
/** Matches a line that is only a tag. A list that it followed would take it for more of its last item. */
const TAG_LINE = /^[ \t]*<\/?[A-Za-z][^<>\n]*>[ \t]*(?=\r?$)/gm;

export function* readMdx(source: Source): Work<Found> {
  const { text } = source;
  const masked = text.replace(TAG_LINE, (line) => line.replace(/\S.*/, (tag) => "#".padEnd(tag.length)));
  const found = yield* readBlocks(source, MDX_PARSER, masked);
  const scripts = matchesOutsideText({ source, found }, SCRIPT, { start: 0, end: text.length }).map(
    ({ 0: script, index }): Region => ({
      start: index,
      end: index + script.trimEnd().length,
      language: "jsx",
      isPrimary: true,
    }),
  );
  // Indentation makes no code here, though it does to the parser. The bullets that it hides are found as blocks.
  const opaqueSpans = found.opaqueSpans!.filter(({ start }) =>
    /^(?:```|~~~|---|\+\+\+)/.test(text.slice(start, start + 3)),
  );
  return { ...found, opaqueSpans, regions: [...found.regions!, ...scripts].sort(outerFirst) };
}
