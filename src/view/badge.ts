import * as vscode from "vscode";
import { counted } from "../text/refusal";
import { Debouncer } from "../workspace/debounce";
import { withoutIgnored } from "../workspace/gitignore";
import type { Services } from "../workspace/services";

const QUIET_MS = 100;

/** Begins the search for problems when one of `views` is first shown, and keeps their count on the `badged` one. */
export function searchWhenShown(
  views: readonly vscode.TreeView<unknown>[],
  badged: vscode.TreeView<unknown>,
  { search, problems }: Services,
): vscode.Disposable {
  const debouncer = new Debouncer(QUIET_MS);
  const showBadge = async (): Promise<void> => {
    const counting = await withoutIgnored(problems.uris);
    const count = counting.reduce((sum, uri) => sum + problems.of(uri).length, 0);
    if (count !== (badged.badge?.value ?? 0))
      badged.badge = { value: count, tooltip: `${counted(count, "problem")} in kept lists` };
  };
  const begin = (): void => {
    if (views.some(({ visible }) => visible)) void search.begin();
  };
  begin();
  return vscode.Disposable.from(
    debouncer,
    ...views.map((view) => view.onDidChangeVisibility(begin)),
    problems.onDidChange(() => debouncer.schedule("badge", showBadge)),
  );
}
