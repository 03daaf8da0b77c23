import * as vscode from "vscode";

type Name = "followsCursor" | "isFiltered";

/** The two switches of the sidebar. They are kept for the user, and its menus see them as context keys. */
export class ViewOptions implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly state: vscode.Memento) {
    this.publish();
  }

  get followsCursor(): boolean {
    return this.state.get("followsCursor") !== false;
  }

  /** Only the lists that need attention are shown. */
  get isFiltered(): boolean {
    return this.state.get("isFiltered") === true;
  }

  async set(name: Name, value: boolean): Promise<void> {
    await this.state.update(name, value);
    this.publish();
    this.changed.fire();
  }

  dispose(): void {
    this.changed.dispose();
  }

  private publish(): void {
    for (const name of ["followsCursor", "isFiltered"] as const)
      void vscode.commands.executeCommand("setContext", `stringLists.${name}`, this[name]);
  }
}
