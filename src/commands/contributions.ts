import type { Listing, MenuPlace } from "../engine/actions/listing";
import { fullId, hasStandIn, onRows, ROWS, standInId } from "../service/actions";
import { LISTINGS } from "./listings";

const CATEGORY = "String Lists";
const VIEWS = ["stringLists.lists", "stringLists.activeFile"];
const [EDITOR_MENU, MORE_MENU] = ["stringLists.editor", "stringLists.more"];

type MenuName =
  "editor" | "more" | "row" | "inline" | "viewTitle" | "explorer" | "scmFile" | "scmGroup" | "editorTitle";
const listed = Object.entries(LISTINGS);

/** What `package.json` contributes for the commands. `npm run manifest` writes it there. */
export function contributions(): Record<string, unknown> {
  return {
    commands: listed.flatMap(([id, listing]) => declarationsOf(id, listing)),
    submenus: [
      { id: EDITOR_MENU, label: CATEGORY },
      { id: MORE_MENU, label: "More" },
    ],
    menus: {
      commandPalette: listed.flatMap(([id, listing]) => paletteEntriesOf(id, listing)),
      "editor/context": [{ submenu: EDITOR_MENU, group: "1_modification@9" }],
      "explorer/context": entriesOf("explorer"),
      "editor/title": entriesOf("editorTitle"),
      "scm/resourceState/context": entriesOf("scmFile"),
      "scm/resourceGroup/context": entriesOf("scmGroup"),
      [EDITOR_MENU]: [...entriesOf("editor"), { submenu: MORE_MENU, group: "4_more@1" }],
      [MORE_MENU]: entriesOf("more"),
      "view/title": entriesOf("viewTitle"),
      "view/item/context": [
        ...entriesOf("inline"),
        ...entriesOf("row"),
        { submenu: MORE_MENU, when: onRows(ROWS.listsAndItems), group: "3_more@1" },
      ],
    },
    keybindings: VIEWS.flatMap((view) => listed.flatMap(([id, listing]) => keybindingsOf(id, listing, view))),
  };
}

function declarationsOf(id: string, listing: Listing): object[] {
  const { title, synonyms, icon } = listing;
  const own = { command: fullId(id), title, category: CATEGORY, icon: icon && `$(${icon})` };
  const inPalette = synonyms ? { ...own, title: `${title} (${synonyms})`, shortTitle: title } : own;
  return hasStandIn(listing) ? [inPalette, { ...own, command: standInId(id) }] : [inPalette];
}

function paletteEntriesOf(id: string, listing: Listing): object[] {
  const { palette = "editorIsOpen" } = listing;
  return [
    ...(palette === true ? [] : [{ command: fullId(id), when: String(palette) }]),
    ...(hasStandIn(listing) ? [{ command: standInId(id), when: "false" }] : []),
  ];
}

function entriesOf(menu: MenuName): object[] {
  return listed.flatMap(([id, listing]) => {
    const place: MenuPlace | undefined = listing[menu];
    const isStandIn = hasStandIn(listing) && (menu === "editor" || listing.synonyms !== undefined);
    return place ? { command: isStandIn ? standInId(id) : fullId(id), when: place[1], group: place[0] } : [];
  });
}

/** The extension host puts the focused row in place of the argument. */
function keybindingsOf(id: string, { keys = [] }: Listing, view: string): object[] {
  const args = [{ $treeViewId: view, $focusedTreeItem: true }];
  return keys.map((key) => ({ command: fullId(id), ...key, when: `focusedView == ${view} && !inputFocus`, args }));
}
