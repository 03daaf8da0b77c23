import { doubtful, fixed } from "../list/meaning";
import { always, type Convention } from "./convention";

export const XML_VOCABULARIES: readonly Convention[] = [
  {
    example: ["a.svg", "<svg><rect /><rect /></svg>"],
    kinds: ["elements"],
    lists: /\/svg\/(?!(?:defs\/[^/]+|symbol)$)/,
    meaning: always(fixed("A later shape is painted over an earlier one.")),
  },
  {
    example: ["a.xsd", "<xs:sequence><xs:element /><xs:element /></xs:sequence>"],
    kinds: ["elements"],
    lists: /\/(?:\w+:)?sequence\/(?:\w+:)?(?:element|group|choice|sequence|any)$/,
    meaning: always(fixed("A document must have these elements in this order.")),
  },
  {
    example: ["a.xsl", "<xsl:choose><xsl:when /><xsl:when /></xsl:choose>"],
    kinds: ["elements"],
    lists: /\/(?:\w+:)?choose\/(?:\w+:)?when$/i,
    meaning: always(fixed("The first of these conditions that holds is taken.")),
  },
  {
    example: ["a.xsl", "<xsl:template><xsl:text /><xsl:text /></xsl:template>"],
    kinds: ["elements"],
    lists: /\/xsl:template\//,
    meaning: always(doubtful("A template writes its parts in their order.")),
  },
  {
    example: ["main.xml", "<LinearLayout><Button /><Button /></LinearLayout>"],
    files: /\.xml$/,
    kinds: ["elements"],
    lists: /Layout\/[^/]+$/,
    meaning: always(doubtful("These views are laid out in their order.")),
  },
];
