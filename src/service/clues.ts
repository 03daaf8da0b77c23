// What can be told of a text without a parser.
export { isChangelogName } from "../conventions/changelogs";
export { isMarker } from "../list/gaps";
export { misfiledEntries } from "../merge/changelog/misfiling";
export { mayTouchOneName } from "../merge/suspicion";
