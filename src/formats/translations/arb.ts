import { Flag } from "../../list/cells";
import type { Member } from "../members";

/**
 * The members of an ARB file as whole entries: a message takes in the `@message` below it, and `@@locale` and its kind
 * stay. Undefined if some metadata lies apart from its message, since a sort would then change what the entries are.
 */
export function arbEntries(members: readonly Member[]): Member[] | undefined {
  const keys = new Set(members.map(({ value }) => value));
  const entries: Member[] = [];
  for (const member of members) {
    const described = /^@(?!@)/.test(member.value) ? member.value.slice(1) : undefined;
    if (member.value.startsWith("@@")) entries.push({ ...member, flags: Flag.Fixed });
    else if (described === undefined || !keys.has(described)) entries.push(member);
    else if (entries.at(-1)?.value === described) entries.push({ ...entries.pop()!, end: member.end });
    else return undefined;
  }
  return entries;
}
