import { parser } from "@lezer/xml";
import type { Work } from "../../core/work";
import type { Source } from "../../text/lines";
import type { Found } from "../found";
import { withResources } from "../translations/resources";
import { markupReader } from "./reader";

const readElements = markupReader({ parser, isHtml: false });

export function* readXml(source: Source): Work<Found> {
  return withResources(source, yield* readElements(source), readElements);
}
