import { reasonsFor, resolveConflicts } from "../../service/conflicts";
import { counted, grouped, Refusal } from "../../text/refusal";
import { baseTextOf } from "../../workspace/git-base";
import { showError } from "../../workspace/messages";
import { commit } from "../running/apply";
import { command } from "../running/call";
import { documentOf, snapshotOf } from "../running/target";

export const resolveConflictsCommand = command({}, async (call) => {
  const snapshot = snapshotOf(call, await documentOf(call));
  const { model, document } = snapshot;
  if (model.file.conflicts.length === 0) throw new Refusal("This file has no merge conflict.");
  const resolutions = await resolveConflicts(model, call.task, await baseTextOf(document.uri, model.file.eol));
  const { change, count, left, hasBase } = resolutions;
  const merged = `Merged ${counted(count, "conflict")}${hasBase || count === 0 ? "" : ", and kept every item of both sides"}`;
  const result = await commit(call, [{ snapshot, change, outcomes: [] }], merged);
  if (left.length === 0) return result;
  const error = `${merged}, and left ${grouped(left.length)}. ${reasonsFor(resolutions)}`;
  showError(error);
  return { ...result, error };
});
