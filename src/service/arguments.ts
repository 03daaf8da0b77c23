// The checks of arguments, and what a front end may offer for them.
export { arrayOf, check, flag, objectOf, oneOf, someText, text, wholeNumber } from "../operations/checks";
export { sortChoicesFor } from "../operations/sort-choices";
export { keyReader } from "../operations/sort-key";
export { describeSpec, ORDER_TITLES, SORT_CHECKS } from "../operations/sort-spec";
