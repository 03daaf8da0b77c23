import { neighboursOf, type Spot, type TextReading } from "../../list/readings/reading";
import { AS_WRITTEN } from "../../list/readings/values";

const leadsAndTokens = (spot: Spot): string[] =>
  neighboursOf(spot).map((item) => spot.list.body(item).replace(/^- +/, ""));

/** Text of the form `typedForm` is taken as it is written, if a neighbour has the form `neighbourForm`. */
function amongItsKind(typedForm: RegExp, neighbourForm = typedForm): TextReading {
  return {
    title: "like its neighbours",
    read(typed, spot) {
      const fits = typedForm.test(typed) && leadsAndTokens(spot).some((neighbour) => neighbourForm.test(neighbour));
      return fits ? AS_WRITTEN.read(typed, spot) : undefined;
    },
  };
}

/** Without these, what is typed among aliases, anchors, numbers or mappings of one key would get quotes. */
export const SEQUENCE_READINGS: readonly TextReading[] = [
  amongItsKind(/^\*[\w-]+$/),
  amongItsKind(/^&[\w-]+\s+\S/, /^&/),
  amongItsKind(/^-?(?:0|[1-9]\d*)(?:\.\d*[1-9]|\.0)?$/, /^-?\d+(?:\.\d+)?$/),
  amongItsKind(/^(?:[^\s"'[{#][^\n]*?|"[^"]*"|'[^']*'):(?: |$)/),
];
