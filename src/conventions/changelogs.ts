const NAME =
  /^(?:change[-_]?log|changes|history|news|release[-_]?notes|releases)(?:(?:[-_.][\w.-]*)?\.(?:mdx?|markdown|txt|rst|adoc))?$/i;

export const isChangelogName = (fileName: string): boolean => NAME.test(fileName);
