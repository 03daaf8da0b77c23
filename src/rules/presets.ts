import type { Preset } from "../conventions/convention";
import { CONVENTIONS } from "../conventions/index";

export type PresetName = string;

/** Those that the conventions declare. */
export const PRESETS: ReadonlyMap<PresetName, Preset> = new Map(
  CONVENTIONS.flatMap(({ presets = {} }) => Object.entries(presets)),
);

export const PRESET_NAMES = [...PRESETS.keys()];
