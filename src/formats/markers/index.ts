export { blockList, innermostAround, verdictAround, lineOffsets } from "./block-list";
export { fixBlocks, orderBlock } from "./block-order";
export { allBlocks, findMarkers, linesOf } from "./blocks";

export { isBlank } from "./items";

export { isAllInOrder } from "./block-order";
