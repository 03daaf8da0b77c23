/** How items of one line each are cut into parts that stand below one another. */
export interface Columns {
  /** Matches an item, with a group for each part. Spaces stand between them, and a part may be absent. */
  readonly parts: RegExp;
  /** A comment on a line of its own ends what is lined up, as a blank line does. */
  readonly endAtComments?: boolean;
  /** Not even a blank line or an item of several lines does. */
  readonly spansBlankLines?: boolean;
  /** A first part that is far longer or shorter than those above it ends it too. */
  readonly endAtOutliers?: boolean;
  /** A row that lacks the later parts does not end their columns. */
  readonly areUnbroken?: boolean;
  /** Comments at the ends of lines are one more column. */
  readonly hasCommentColumn?: boolean;
}

const STRING = String.raw`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'`;

/** `name:   value` */
export const AFTER_COLON: Columns = { parts: new RegExp(String.raw`^((?:${STRING}|[^\s"'])+?:) +(\S.*)$`) };

/** `name   = value`, and the same with an arrow. */
export const AT_OPERATOR: Columns = {
  parts: new RegExp(String.raw`^((?:${STRING}|[^"'=])*?(?:${STRING}|[^\s"'=])) +((?:[:+?]?=|=>|->) .*)$`),
};

/** `name   type   = value`, or a tag or attributes in place of the value. */
export const IN_FIELDS: Columns = { parts: /^((?:[^\s,]+, )*[^\s,]+)(?: +([^\s=`@].*?))??(?: +([=`@].*))?$/ };
