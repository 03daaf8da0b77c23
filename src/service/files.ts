// Opening a text as a file with lists.
export { UNNAMED_LIST } from "../document/profile";
export { provideWasm } from "../formats/code/wasm";
export { isParsed } from "../formats/format";
export { MAX_PATCH_LENGTH } from "../formats/lines/line-patch";
export { fourDigitEscape } from "../formats/quoting";
export { formatByContent, formatOf, languageIdsOf } from "../formats/registry";
export { releaseFile } from "../formats/release";
export { profileOf } from "../rules/file-profile";
export { KeptFile } from "../rules/kept-file";
