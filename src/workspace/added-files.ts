import * as vscode from "vscode";

const KEY = "addedFiles";

/** The files that the user added to the view, stored with the workspace as an array of URI strings. */
export class AddedFiles implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private keys: Set<string>;
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidRenameFiles(({ files }) => {
      const renamed = (key: string): string => {
        const move = files.find(({ oldUri }) => `${key}/`.startsWith(`${oldUri.toString()}/`));
        return move ? move.newUri.toString() + key.slice(move.oldUri.toString().length) : key;
      };
      if (this.keys.size > 0) void this.save([...this.keys].map(renamed));
    }),
  );

  constructor(private readonly state: vscode.Memento) {
    this.keys = new Set(state.get<string[]>(KEY, []));
  }

  dispose(): void {
    this.listeners.dispose();
  }

  get uris(): vscode.Uri[] {
    return Array.from(this.keys, (key) => vscode.Uri.parse(key));
  }

  has(uri: vscode.Uri): boolean {
    return this.keys.has(uri.toString());
  }

  add(uris: readonly vscode.Uri[]): Promise<void> {
    return this.save([...this.keys, ...uris.map(String)]);
  }

  remove(uris: readonly vscode.Uri[]): Promise<void> {
    return this.save([...this.keys].filter((key) => !uris.map(String).includes(key)));
  }

  private async save(keys: string[]): Promise<void> {
    this.keys = new Set(keys);
    this.changed.fire();
    await this.state.update(KEY, [...this.keys]);
  }
}
