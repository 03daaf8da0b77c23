import { parser } from "@lezer/xml";
import { markupReader } from "./reader";

export const readXml = markupReader({ parser, isHtml: false });
