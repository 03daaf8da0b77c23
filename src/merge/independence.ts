import { KeptFile } from "../rules/kept-file";
import { haveRivalDepartures } from "./departures";
import { changedOnBothSides } from "./lists";
import { haveRivalNumbers } from "./numbering";
import { unruledChangedOnBothSides } from "./unruled/pairs";
import { mapVersions, type Versions } from "./versions";

/** Whether the changes to the lists that both sides changed can stand together, beyond what each item shows by itself. */
export async function areIndependent(models: Versions<KeptFile>): Promise<boolean> {
  const changed = [
    ...(await changedOnBothSides(models)).map((placed) => mapVersions(placed, ({ keeper }) => keeper.list)),
    ...(await unruledChangedOnBothSides(models)).map(({ lists }) => lists),
  ];
  return !changed.some(haveRivalNumbers) && !(await haveRivalDepartures(models, changed));
}
