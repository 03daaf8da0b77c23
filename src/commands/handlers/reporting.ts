import * as vscode from "vscode";
import type { CopyFormat } from "../../operations/copy-formats";
import type { NamedValues } from "../../operations/reports";
import { identitiesOf } from "../../service/actions";
import { flag, oneOf } from "../../service/arguments";
import { compareReport, COPY_FORMATS, countReport, formatItems } from "../../service/reports";
import { checkResultLength } from "../../text/limits";
import { counted } from "../../text/refusal";
import { showStatus } from "../../workspace/messages";
import { showUntitled } from "../../workspace/untitled";
import { pick } from "../prompts/ask";
import { otherList, titleOf, WITH } from "../prompts/other-list";
import { command, UNCHANGED, type Result } from "../running/call";
import { targetsOf, type EditorTarget } from "../running/target";

function valuesOf(targets: readonly EditorTarget[]): NamedValues {
  const [{ snapshot, list }] = targets as [EditorTarget];
  return {
    name: titleOf(snapshot.document.uri, list),
    values: targets.flatMap((target) => target.list.values.toArray()),
  };
}

async function showReport(content: string): Promise<Result> {
  checkResultLength(content.length);
  await showUntitled(content);
  return UNCHANGED;
}

export const compare = command(WITH, async (call, args) => {
  const targets = await targetsOf(call);
  const other = await otherList(call, args.with, targets[0]!, "Compare With");
  return showReport(await call.task.run(compareReport(valuesOf(targets), other)));
});

export const count = command({ ignoreCase: flag }, async (call, { ignoreCase }) => {
  const targets = await targetsOf(call);
  const { name, values } = valuesOf(targets);
  return showReport(
    await call.task.run(
      countReport(
        name,
        values,
        targets.flatMap(({ list }) => identitiesOf(list)),
        ignoreCase,
      ),
    ),
  );
});

const FORMAT_EXAMPLES: Readonly<Record<CopyFormat, string>> = {
  lines: "one item a line",
  json: '["a", "b"]',
  csv: "a,b",
  sql: "('a', 'b')",
  markdown: "- a",
};

export const copyAs = command({ format: oneOf(COPY_FORMATS) }, async (call, args) => {
  const targets = await targetsOf(call);
  const choices = COPY_FORMATS.map((label) => ({ label, description: FORMAT_EXAMPLES[label] }));
  const format = args.format ?? (await pick(call, choices, { title: "Copy As" })).label;
  const items = targets.flatMap(({ list }) =>
    list.values.toArray().map((value, item) => ({ value, isString: list.isString(item) })),
  );
  await vscode.env.clipboard.writeText(await formatItems(format, items, targets[0]!.list.layout.eol));
  showStatus(`Copied ${counted(items.length, "item")} as ${format}`);
  return UNCHANGED;
});
