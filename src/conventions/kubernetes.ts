import { indexArray } from "../core/indexes";
import { dependencyTies, type Uses } from "../formats/uses";
import type { Layout } from "../list/layout";
import type { Tie } from "../list/meaning";
import type { Convention } from "./convention";

function tiesOfVariables({ cells, propertiesOf }: Layout): Tie[] {
  const usesOf = (cell: number): Uses => {
    const textOf = (name: string): string =>
      propertiesOf?.(cell).find((property) => property.name === name)?.text ?? "";
    const reads = Array.from(textOf("value").matchAll(/(?<!\$)\$\(([\w.-]+)\)/g), ([, name]) => name!);
    return { writes: textOf("name") ? [textOf("name")] : [], reads };
  };
  return dependencyTies(indexArray(0, cells.count).map(usesOf));
}

export const KUBERNETES: readonly Convention[] = [
  {
    example: ["pod.yaml", "env:\n- {name: HOST, value: db}\n- {name: DSN, value: $(HOST)}\n"],
    kinds: ["array"],
    lists: /\/env$/,
    meaning: (layout) => ({ ties: () => tiesOfVariables(layout) }),
  },
];
