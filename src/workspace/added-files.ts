import * as vscode from "vscode";

const [ADDED_KEY, HIDDEN_KEY] = ["addedFiles", "hiddenFiles"];

/** The files that the user added to the view, and those removed from it. Each is stored with the workspace as an array of URI strings. */
export class AddedFiles implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChange = this.changed.event;
  private keys: Set<string>;
  private hiddenKeys: Set<string>;
  private readonly listeners = vscode.Disposable.from(
    this.changed,
    vscode.workspace.onDidRenameFiles(({ files }) => {
      const renamed = (key: string): string => {
        const move = files.find(({ oldUri }) => `${key}/`.startsWith(`${oldUri.toString()}/`));
        return move ? move.newUri.toString() + key.slice(move.oldUri.toString().length) : key;
      };
      if (this.keys.size + this.hiddenKeys.size > 0)
        void this.save([...this.keys].map(renamed), [...this.hiddenKeys].map(renamed));
    }),
  );

  constructor(private readonly state: vscode.Memento) {
    this.keys = new Set(state.get<string[]>(ADDED_KEY, []));
    this.hiddenKeys = new Set(state.get<string[]>(HIDDEN_KEY, []));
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

  isHidden(uri: vscode.Uri): boolean {
    return this.hiddenKeys.has(uri.toString());
  }

  add(uris: readonly vscode.Uri[]): Promise<void> {
    return this.save([...this.keys, ...uris.map(String)], lacking(this.hiddenKeys, uris));
  }

  remove(uris: readonly vscode.Uri[], mustHide: (uri: vscode.Uri) => boolean): Promise<void> {
    return this.save(lacking(this.keys, uris), [...this.hiddenKeys, ...uris.filter(mustHide).map(String)]);
  }

  private async save(keys: string[], hiddenKeys: string[]): Promise<void> {
    this.keys = new Set(keys);
    this.hiddenKeys = new Set(hiddenKeys);
    this.changed.fire();
    await this.state.update(ADDED_KEY, [...this.keys]);
    await this.state.update(HIDDEN_KEY, [...this.hiddenKeys]);
  }
}

function lacking(keys: ReadonlySet<string>, uris: readonly vscode.Uri[]): string[] {
  const gone = new Set(uris.map(String));
  return [...keys].filter((key) => !gone.has(key));
}
