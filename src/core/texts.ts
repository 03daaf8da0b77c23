/** Strings by index. They are an array, or are made when asked for, which spares a long list a million objects. */
export interface Texts {
  readonly length: number;
  at(index: number): string | undefined;
  /** Where each lies in one text, if all do. A key can then be written without making the string. */
  readonly places?: { readonly text: string; start(index: number): number; length(index: number): number };
}

/** The texts at `indexes`, in that order. */
export function picked(texts: Texts, indexes: Uint32Array): Texts {
  return { length: indexes.length, at: (index) => texts.at(indexes[index]!) };
}

/** `texts` with `middle` in place of those from `start` up to `end`. */
export function withMiddle(texts: Texts, start: number, end: number, middle: Texts): Texts {
  const growth = middle.length - (end - start);
  return {
    length: texts.length + growth,
    at: (index) =>
      index < start ? texts.at(index) : index < end + growth ? middle.at(index - start) : texts.at(index - growth),
  };
}

/** A new array of the texts from `start` up to `end`. */
export function arrayOf(texts: Texts, start = 0, end = texts.length): string[] {
  if (Array.isArray(texts)) return (texts as string[]).slice(start, end);
  const array = new Array<string>(Math.max(0, end - start));
  for (let at = start; at < end; at++) array[at - start] = texts.at(at)!;
  return array;
}
