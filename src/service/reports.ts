// What is said of lists without changing them.
export { COPY_FORMATS, formatItems } from "../operations/copy-formats";
export { originalsIn } from "../operations/nearby-duplicates";
export { compareReport, countReport } from "../operations/reports";
