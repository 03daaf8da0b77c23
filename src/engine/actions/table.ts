import { ADD, EDIT, FIND, INSERT } from "./adding";
import { mover, REVERSE, SHUFFLE } from "./moving";
import { CLEAR, DEDUPE, FILTER, KEEP_DUPLICATES, KEEP_UNIQUE, REMOVE, REMOVE_AT } from "./removing";
import { JOIN, SPLIT, TIDY } from "./reshaping";
import { INTERSECT, SUBTRACT, UNION } from "./sets";
import { sorter } from "./sorting";

/** The commands on lists that need no editor, by their ids. Their `checks` are their arguments in every front end. */
export const ACTIONS = {
  add: ADD,
  insert: INSERT,
  edit: EDIT,
  removeAt: REMOVE_AT,
  remove: REMOVE,
  find: FIND,
  moveUp: mover(-1),
  moveDown: mover(1),
  clear: CLEAR,
  reverse: REVERSE,
  shuffle: SHUFFLE,
  sort: sorter({}),
  sortDescending: sorter({ descending: true }),
  sortIgnoreCase: sorter({ order: "ignoreCase" }),
  sortNatural: sorter({ order: "natural" }),
  sortByLength: sorter({ order: "length" }),
  sortUnique: sorter({ unique: true }),
  dedupe: DEDUPE,
  keepDuplicates: KEEP_DUPLICATES,
  keepUnique: KEEP_UNIQUE,
  filter: FILTER,
  union: UNION,
  intersect: INTERSECT,
  subtract: SUBTRACT,
  tidy: TIDY,
  split: SPLIT,
  join: JOIN,
};

export type ActionId = keyof typeof ACTIONS;
