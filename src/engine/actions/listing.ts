/** The sidebar's rows, as a condition on the words that `view/rows.ts` gives each of them. */
export const ROWS = {
  lists: "^list",
  freeLists: "^list free",
  items: "^item",
  freeItems: "^item free",
  listsAndItems: "^(list|item)",
  freeListsAndItems: "^(list|item) free",
};

/** The words that `service/offers.ts` has for the list at the cursor. */
export type CursorWord = "list" | "movable" | "keepable" | "ruled" | "dedupes" | "follows";

/** A menu's group and the place in it, as `1_sort@2`, and when the entry is there. */
export type MenuPlace = readonly [group: string, when?: string];

export const atCursor = (word: CursorWord): string => `stringLists.atCursor =~ /${word}/`;
export const onRows = (words: string): string => `view =~ /^stringLists\\./ && viewItem =~ /${words}/`;
/** The submenu More is both the editor's and the sidebar's. */
export const UNLESS_KEPT = "!viewItem || viewItem =~ /free/";

/** Where people find a command. The commands, menus and keys of `package.json` are made of these. */
export interface Listing {
  readonly title: string;
  /** Other words that people search for. The palette has no place for them but the title, so menus get a stand-in. */
  readonly synonyms?: string;
  readonly icon?: string;
  /** When the palette has it: by default while an editor is open, and with `true` always. */
  readonly palette?: string | boolean;
  readonly editor?: MenuPlace;
  readonly more?: MenuPlace;
  readonly row?: MenuPlace;
  /** Its icon on a row. */
  readonly inline?: MenuPlace;
  readonly viewTitle?: MenuPlace;
  readonly explorer?: MenuPlace;
  readonly editorTitle?: MenuPlace;
  /** In Source Control, on a file and on a group of files. */
  readonly scmFile?: MenuPlace;
  readonly scmGroup?: MenuPlace;
  /** Its keys in the sidebar. A menu shows a command's key even where that does not work, so the editor's gets a stand-in. */
  readonly keys?: readonly { readonly key: string; readonly mac?: string }[];
}

/** An action as a command of the program. */
export interface ProgramListing {
  readonly summary: string;
  readonly examples?: readonly string[];
  /** Its operands are a file, which it changes, and `values`. Any other command prints its result. */
  readonly takesValues?: boolean;
}

export const fullId = (id: string): string => `stringLists.${id}`;
export const standInId = (id: string): string => fullId(`menu.${id}`);

export function hasStandIn({ synonyms, keys, editor }: Listing): boolean {
  return synonyms !== undefined || (keys !== undefined && editor !== undefined);
}
