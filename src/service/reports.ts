// What is said of lists without changing them.
export { titleOf } from "../engine/actions/reporting";
export { COPY_FORMATS, FORM_EXAMPLES, FORMS } from "../formats/forms/writing";
export { copyText } from "../operations/copy-formats";
export { KINDS } from "../operations/extract";
export { otherItemsOf, SAMENESS_CHECKS } from "../operations/item-keys";
export { originalsIn } from "../operations/nearby-duplicates";
export { CASES } from "../operations/transform/steps";
