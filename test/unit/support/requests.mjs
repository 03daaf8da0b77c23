import { perform } from "../../../src/service/perform.ts";
import { FolderSettings } from "../../../src/rules/settings.ts";
import { Refusal } from "../../../src/text/refusal.ts";
import { readMarks } from "../../support/cases.js";
import { sourceOf } from "./files.mjs";

/** A text with cursors, and a command to run on it through the editor-free call. */
export function frontEndFor({ file, before, command, args, settings = {} }) {
  const { text, spans } = readMarks(before);
  const raw = Object.fromEntries(Object.entries(settings).map(([name, value]) => [name.split(".")[1], value]));
  return {
    text,
    spans: spans.length > 0 ? spans : [{ start: 0, end: 0 }],
    async run() {
      const request = {
        command: command.replace("stringLists.", ""),
        args,
        selections: this.spans,
        asker: "person",
      };
      try {
        const answer = await perform(sourceOf(this.text), { path: file }, new FolderSettings(raw), request);
        Object.assign(this, { text: answer.result().file.text, spans: answer.selections() });
        return { ...answer, changed: answer.edits.length > 0 };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { changed: false, error: error.message };
      }
    },
  };
}
