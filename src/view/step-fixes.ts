import * as vscode from "vscode";
import type { EditorCommandId } from "../commands/listings";
import { fullId } from "../service/actions";
import { quoted } from "../text/refusal";
import { withoutIcons } from "../workspace/messages";
import type { Services } from "../workspace/services";

/** Many missing items may be shown at one place, and a menu of hundreds helps nobody. */
const MAX_SINGLE_FIXES = 8;

const WORDS = { missing: ["add", "Add"], extra: ["remove", "Remove"] } as const;

/** The quick fixes of a list that follows another: for each item on the lines of `range`, and for all of its kind. */
export function stepFixes(uri: vscode.Uri, range: vscode.Range, { problems }: Services): vscode.CodeAction[] {
  const all = problems.of(uri).filter(({ problem }) => problem.step);
  const here = all.filter(
    ({ diagnostic }) => diagnostic.range.start.line <= range.end.line && range.start.line <= diagnostic.range.end.line,
  );
  const action = (title: string, id: EditorCommandId, args: object, mended: typeof all): vscode.CodeAction => {
    const fix = new vscode.CodeAction(withoutIcons(title), vscode.CodeActionKind.QuickFix);
    fix.command = { title, command: fullId(id), arguments: [{ uri, ...args }] };
    fix.diagnostics = mended.map(({ diagnostic }) => diagnostic);
    return fix;
  };
  const ofKind = (some: typeof all, kind: string): typeof all => some.filter(({ problem }) => problem.kind === kind);
  const fixesOf = (kind: keyof typeof WORDS): vscode.CodeAction[] => {
    const [argument, verb] = WORDS[kind];
    const own = ofKind(here, kind);
    const singles = own.slice(0, MAX_SINGLE_FIXES).map((each) => {
      const { item } = each.problem.step!;
      return action(`${verb} ${quoted(item.join("."))}`, "bringInStep", { [argument]: [item] }, [each]);
    });
    const hasOthers = own.length > 0 && ofKind(all, kind).length > 1;
    return hasOthers
      ? [...singles, action(`${verb} all ${kind} items`, "bringInStep", { [argument]: "all" }, own)]
      : singles;
  };
  const strays = ofKind(here, "order");
  const ordering =
    strays.length > 0 ? [action("Put in the order of the source", "bringInStep", { order: true }, strays)] : [];
  return [...fixesOf("missing"), ...fixesOf("extra"), ...ordering];
}
