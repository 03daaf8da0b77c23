// Settings, rules and globs. Nothing here loads a format.
export { ListPath } from "../list/path";
export { globOf, isAssociated, matchesSetting } from "../rules/globs";
export { ignoredBy, inFolder, isIgnored } from "../rules/ignored";
export { PRESETS } from "../rules/presets";
export { meansWholeFile, parseRules } from "../rules/rules";
export { FolderSettings, ownSettings, SECTION, SETTING_NAMES, TEAM_FILE } from "../rules/settings";
export { parseSettingsText, readTeamFile } from "../rules/team-file";
