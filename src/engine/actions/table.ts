import { ADDING } from "./adding";
import { MOVING } from "./moving";
import { REMOVING } from "./removing";
import { REPORTING } from "./reporting";
import { RESHAPING } from "./reshaping";
import { SETS } from "./sets";
import { SORTING } from "./sorting";

/** The commands on lists that need no editor, by their ids. Their `checks` are their arguments in every front end. */
export const ACTIONS = { ...SORTING, ...ADDING, ...REMOVING, ...MOVING, ...RESHAPING, ...SETS, ...REPORTING };

export type ActionId = keyof typeof ACTIONS;
