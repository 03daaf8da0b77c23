// What can be told of a text without a parser.
export { isMarker } from "../list/gaps";
export { mayTouchOneName } from "../merge/suspicion";
