// Merging three versions of a file.

export { mergeLines, USUAL_MARKER_SIZE } from "../merge/lines";
export { mergeFiles } from "../merge/texts";
export { allVersions, mapVersions, presentVersions, SIDES } from "../merge/versions";
