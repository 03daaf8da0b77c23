// Proposing rules, and writing them.
export { proposeListRules } from "../rules/suggest/list-rules";
export { orderedListsOf } from "../rules/suggest/lists";
export { presetRulesFor } from "../rules/suggest/presets";
export { holdsToday, Survey } from "../rules/suggest/survey";
export { ruleText, settingOf, withRulesAdded, withRulesChanged } from "../rules/team-file-edits";
