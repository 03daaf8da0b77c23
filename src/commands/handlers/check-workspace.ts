import * as vscode from "vscode";
import { isMarker } from "../../service/clues";
import { counted, messageOf } from "../../text/refusal";
import { showStatus } from "../../workspace/messages";
import { command, UNCHANGED, type Call } from "../running/call";

const FILES_AT_ONCE = 16;
const BINARY =
  /\.(?:png|jpe?g|gif|ico|webp|pdf|zip|t?gz|xz|7z|jar|vsix|wasm|woff2?|ttf|otf|mp[34]|mov|so|dll|exe|o|a|class|pyc)$/i;

export const checkWorkspace = command({}, async (call) => {
  const { task, services } = call;
  call.yieldTurn();
  const uris = (await task.wait(services.catalog.allFiles(task.token))).filter(({ path }) => !BINARY.test(path));
  const counts: number[] = [];
  for (let start = 0; start < uris.length; start += FILES_AT_ONCE) {
    task.report(`Checking file ${start + 1} of ${uris.length}`);
    counts.push(
      ...(await task.wait(Promise.all(uris.slice(start, start + FILES_AT_ONCE).map((uri) => checkFile(call, uri))))),
    );
  }
  const faulty = counts.filter((count) => count > 0);
  const total = faulty.reduce((sum, count) => sum + count, 0);
  showStatus(
    total > 0
      ? `${counted(total, "problem")} in ${counted(faulty.length, "file")}`
      : `No problems in ${counted(uris.length, "file")}`,
  );
  if (total > 0) await vscode.commands.executeCommand("workbench.actions.view.problems");
  return UNCHANGED;
});

/** Shows the problems of one file, and returns how many it has. */
async function checkFile({ services, task }: Call, uri: vscode.Uri): Promise<number> {
  const { models, problems, settings } = services;
  await settings.load(uri);
  const hasRule = settings.rulesFor(uri).length > 0;
  try {
    const model = await models.read(uri);
    const found = hasRule || isMarker(model.file.text) ? await model.problems(task) : [];
    problems.show(uri, model.file.text, found);
    return found.length;
  } catch (error) {
    // An unreadable file is a problem only if a rule expects a list in it.
    if (error instanceof vscode.CancellationError || !hasRule) return 0;
    problems.show(uri, "", [{ start: 0, end: 0, kind: "rule", message: messageOf(error) }]);
    return 1;
  }
}
