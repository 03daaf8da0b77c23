import { orRefusal, quoted, Refusal } from "../../text/refusal";
import { refusalOfKind, type Items } from "../items";
import { List } from "../list";
import { asName } from "../meaning";
import { withContent } from "./contents";
import type { Draft } from "./draft";
import { AS_MEMBER, AS_NAME, MEMBER_READINGS } from "./members";
import type { Spot, TextReading } from "./reading";
import { AS_LITERAL, AS_TEXT, AS_WRITTEN, VALUE_READINGS } from "./values";
import { AS_NEW_NAME, AS_WHOLE, nameSpanOf, WHOLE_READINGS } from "./wholes";

/**
 * What a request gives for an item. Nothing below the action guesses at its type.
 *
 * - `source` is one item as it stands in the file.
 * - `name` and `content` are the new name and the new value of an item, whose other parts stay.
 * - `value` is read as the neighbours suggest, by the list's readings; or by the one with the title `reading`.
 * - `text` comes from another list or a selection, and never becomes markup.
 */
export interface Input {
  readonly type: "source" | "name" | "content" | "value" | "text";
  readonly text: string;
  readonly reading?: string;
}

const OF_KIND: Readonly<Record<Items["kind"], readonly TextReading[]>> = {
  values: VALUE_READINGS,
  patterns: [AS_TEXT],
  members: MEMBER_READINGS,
  statements: WHOLE_READINGS,
  elements: WHOLE_READINGS,
  rows: [AS_WHOLE],
};

const readingsOf = ({ layout }: List): TextReading[] => [
  ...(layout.readings ?? []),
  ...OF_KIND[layout.syntax.items.kind],
];

/** The item that an input gives at a spot. Refuses one that the list cannot hold. */
export function draftOf({ type, text, reading }: Input, spot: Spot): Draft {
  const { list } = spot;
  const { kind } = list.layout.syntax.items;
  if (type === "content") return withContent(list, spot.item, text);
  if (type === "name") return renamed(text, spot);
  if (type === "source")
    return firstFitting(
      [kind === "members" ? AS_MEMBER : kind === "values" || kind === "patterns" ? AS_WRITTEN : AS_WHOLE],
      text,
      spot,
    );
  if (type === "text" && kind === "values") return firstFitting([AS_LITERAL, AS_TEXT], text, spot);
  const readings = type === "text" ? OF_KIND[kind] : readingsOf(list);
  return firstFitting(
    readings.filter(({ title, isOffered }) => (reading === undefined ? !isOffered : title === reading)),
    text,
    spot,
  );
}

function firstFitting(readings: readonly TextReading[], typed: string, spot: Spot): Draft {
  for (const reading of readings) {
    const draft = reading.read(typed, spot);
    if (draft) return draft;
  }
  throw refusalOfKind(typed, spot.item < 0 ? "" : spot.list.body(spot.item));
}

function renamed(name: string, spot: Spot): Draft {
  const { list, item } = spot;
  const { kind } = list.layout.syntax.items;
  if (kind === "members") return AS_NAME.read(name, spot)!;
  const span = nameSpanOf(list, item);
  if (!span) return draftOf({ type: spot.record ? "value" : "text", text: name }, spot);
  const token = list.token(item);
  const whole = token.slice(0, span.start) + name + token.slice(span.end);
  const draft =
    (kind === "elements" ? AS_NEW_NAME.read(name, spot) : undefined) ?? draftOf({ type: "source", text: whole }, spot);
  if (draft.value !== undefined && list.layout.naming!.nameOf(draft.value) !== asName(list.layout.naming!, name))
    throw new Refusal(`${quoted(name)} is not a name that this item can have.`);
  return draft;
}

/** The titles of the readings that give different items for some text, the likeliest first. Undefined stands for `value`. */
export function readingsFitting(typed: string, spot: Spot): (string | undefined)[] {
  const titlesOf = (place: TextReading["isOffered"]): string[] =>
    readingsOf(spot.list)
      // Two readings may have one title, so each has to fit by itself to take its place.
      .filter((reading) => reading.isOffered === place && fits(reading, typed, spot))
      .map(({ title }) => title);
  const bodies = new Set<string>();
  return [...titlesOf("ahead"), undefined, ...titlesOf("behind")].filter((reading) => {
    const draft = orRefusal(() => draftOf({ type: "value", text: typed, reading }, spot));
    if (draft instanceof Refusal) return reading === undefined;
    const isNew = !bodies.has(draft.body);
    bodies.add(draft.body);
    return isNew;
  });
}

function fits(reading: TextReading, typed: string, spot: Spot): boolean {
  const draft = orRefusal(() => reading.read(typed, spot));
  return draft !== undefined && !(draft instanceof Refusal);
}
