import type { SetAction } from "../../engine/actions/sets";
import { otherList, WITH } from "../prompts/other-list";
import { runAction } from "../running/apply";
import { command, type Command } from "../running/call";

export function setCommand(action: SetAction): Command {
  const title = action.listing.title.replace("…", "");
  return command(WITH, (call, args) =>
    runAction(call, action, {}, async (_, [target]) => ({
      with: { values: [...(await otherList(call, args.with, target!, title)).values] },
    })),
  );
}
