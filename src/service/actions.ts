// The actions, and the jobs that they make.
export { namedList, soleList } from "../document/named-list";
export { afterEdits, keyOfReference, referenceTo } from "../document/reference";
export { firstWhole } from "../engine/actions/action";
export {
  ADD,
  addTo,
  EDIT,
  FIND,
  findIn,
  hasInput,
  INSERT,
  itemPointedAt,
  placeOfInsertion,
  spotAt,
} from "../engine/actions/adding";
export { atCursor, fullId, hasStandIn, onRows, ROWS, standInId } from "../engine/actions/listing";
export { MOVED } from "../engine/actions/moving";
export { FILTER, REMOVE, REMOVED } from "../engine/actions/removing";
export { JOIN } from "../engine/actions/reshaping";
export { OTHER_LIST, WITH_CHECKS } from "../engine/actions/sets";
export { sortTarget } from "../engine/actions/sorting";
export { ACTIONS } from "../engine/actions/table";
export { placeOf } from "../engine/naming";
export { forced, settleJob } from "../engine/pipeline";
export { selectionsAfter } from "../engine/selections";
export { checkUnordered, targetsAt, toTarget, wholeTargets, widened } from "../engine/targets";
export { messageFor } from "../engine/wording";
export { readingsFitting } from "../list/readings/input";
export { partAt } from "../list/readings/parts";
export { insertAt } from "../operations/add";
export { carriedValue } from "../operations/entries";
export { detectOrder } from "../operations/kept/detect-order";
export { filter, removeAt } from "../operations/remove";
export { moveBeside } from "../operations/reorder";
export { joinsWithText } from "../operations/reshape";
