import type { TextReading } from "../../list/readings/reading";
import { bodyWithOwnLead } from "../../list/readings/values";
import { markdownParser, visibleText } from "./inline-text";

/** Matches the start of a text that would be a block of its own, and so end the item's line of text. */
const BLOCK_MARK = /^(?:[-+*>](?= |$)|#(?=#{0,5}(?: |$))|[-*_](?=[-*_ ]{2,}$)|[`~](?=[`~]{2}))/;

/** What is typed among Markdown items is Markdown. Plain text in place of a link is left to be the link's text. */
export const AS_MARKDOWN: TextReading = {
  title: "as Markdown",
  read(typed, spot) {
    if (typed.trim() !== typed || /[\r\n]|<!--/.test(typed)) return undefined;
    const token = typed.replace(BLOCK_MARK, "\\$&").replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
    const line = `- ${token}`;
    const block = markdownParser.parse(line).topNode.firstChild?.firstChild?.lastChild;
    if (block?.name !== "Paragraph" && block?.name !== "Task") return undefined;
    const value = visibleText(line, block);
    return spot.isEdit && value === typed && !/\]\[/.test(typed)
      ? undefined
      : { body: bodyWithOwnLead(token, spot), value };
  },
};
