import * as vscode from "vscode";
import { counted } from "../../text/refusal";
import { showStatus } from "../../workspace/messages";
import { command, UNCHANGED } from "../running/call";

export const checkWorkspace = command({}, async (call) => {
  const { task, services } = call;
  call.yieldTurn();
  const { fileCount, problemCounts } = await services.search.searchAll(task, (done) => {
    task.checkpoint();
    task.report(`Checked ${counted(done, "file")}`);
  });
  const total = problemCounts.reduce((sum, count) => sum + count, 0);
  showStatus(
    total > 0
      ? `${counted(total, "problem")} in ${counted(problemCounts.length, "file")}`
      : `No problems in ${counted(fileCount, "file")}`,
  );
  if (total > 0) await vscode.commands.executeCommand("workbench.actions.view.problems");
  return UNCHANGED;
});
