// Settings, rules and globs. Nothing here loads a format.
export { ListPath } from "../list/path";
export { globOf, isAssociated, matchesSetting } from "../rules/globs";
export { ignoredBy, inFolder, isIgnored } from "../rules/ignored";
export { rulesLedBy } from "../rules/in-step/step-rules";
export { PRESETS } from "../rules/presets";
export { meansWholeFile, parseRule } from "../rules/rules";
export { folderFromRoot, FolderSettings, ownSettings, SECTION, SETTING_NAMES, TEAM_FILE } from "../rules/settings";
export { parseSettingsText, readTeamFile } from "../rules/team-file";
