/** How much of the code before a bracket is looked at. */
export const LOOK_BACK = 120;

const ASSIGNED =
  /([\p{L}_][\p{L}\p{N}_.-]*)["']?\s*(?::[^=\n(),]*)?(?:=|<-|:)\s*(?:(?:const|with \w+;)\s*)?(?:[\w@]*(?:<[^()]*>)?)$/u;

/** The name in `name = `, `name: Type = listOf` and their kind, at the end of the code before a list's bracket. */
export function assignedName(codeBefore: string): string | undefined {
  return ASSIGNED.exec(codeBefore)?.[1];
}
