import type { SetAction } from "../../engine/actions/sets";
import { objectOf } from "../../service/arguments";
import { SAMENESS_CHECKS } from "../../service/reports";
import { ANY_LIST, withOtherList } from "../prompts/other-list";
import { runAction } from "../running/apply";
import { Call, command, type Command } from "../running/call";
import { targetsOf, type EditorTarget } from "../running/target";
import { runReport } from "./reporting";

/** The command of an action that holds a list against another, which may be in any file. */
export function setCommand(action: SetAction): Command {
  const title = action.listing.title.replace("…", "");
  return command({ ...SAMENESS_CHECKS, with: objectOf(ANY_LIST) }, async (call, args) => {
    const complete = (_: Call, [target]: readonly EditorTarget[]): ReturnType<typeof withOtherList> =>
      withOtherList(call, args, target!, title);
    if (!action.report) return runAction(call, action, {}, complete);
    const targets = await targetsOf(call);
    return runReport(call, action, targets, await complete(call, targets));
  });
}
