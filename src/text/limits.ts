import { Refusal } from "./refusal";

const MB = 1024 * 1024;

export const MAX_DOCUMENT_LENGTH = 50 * MB;
export const MAX_PARSED_LENGTH = 10 * MB;
export const MAX_DEPTH = 500;
export const MAX_COPIES = 1_000_000;

export function checkResultLength(length: number): void {
  if (length > MAX_DOCUMENT_LENGTH) throw new Refusal("The result would pass the limit of 50 MB for a document.");
}

export function checkParsedLength(length: number): void {
  if (length > MAX_PARSED_LENGTH) throw new Refusal("This file is past the limit of 10 MB for lists in data and code.");
}

export function checkDepth(depth: number): void {
  if (depth > MAX_DEPTH) throw new Refusal(`This file is nested past the limit of ${MAX_DEPTH} levels.`);
}
