import { isAssignment } from "../uses";

const WORD = /^(?:[\p{L}\p{N}_@.$/][^\s(){}[\],;=<>"'`]*|"[^"]*"|'[^']*')$/u;
const FIRST_WORD = /^([#@]?\p{L}[\p{L}\p{N}_-]*)[ \t]+(?=[^\s(={])/u;
const KEY = /^(?:[\p{L}_$][\p{L}\p{N}_$-]*|"[^"]*"|'[^']*')\??\s*(?::(?!:)|=>)/u;
const CALL = /^[\p{L}_$][\p{L}\p{N}_$.:!]*\s?\([^]*\)$/u;

export const WORD_SHAPE = "word";
export const ASSIGNMENT_SHAPE = "name = value";

/** What two lines of no known kind must share to count as alike. Undefined for a line that is like nothing. */
export function shapeOfLine(line: string): string | undefined {
  if (WORD.test(line)) return WORD_SHAPE;
  if (isAssignment(line)) return ASSIGNMENT_SHAPE;
  if (KEY.test(line)) return "key: value";
  if (CALL.test(line)) return "call()";
  const first = FIRST_WORD.exec(line)?.[1];
  return first && `${first} …`;
}
