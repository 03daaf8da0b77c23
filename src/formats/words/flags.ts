/** The flags of package managers that take no value. */
const SWITCH =
  /^(?:-[yqvUIuDEPgS]+|--(?:|yes|assume-?yes|quiet|silent|verbose|upgrade|update(?:-cache)?|user|pre|global|dev|save(?:-\w+)?|force(?:-[\w-]+)?|fix-\w+|allow-[\w-]+|ignore-(?:installed|scripts|missing|requires-python)|reinstall|only-upgrade|auto-?remove|purge|best|nodocs|nogpgcheck|refresh|cask|formula|locked|system|isolated|dry-run|prefer-binary|require-hashes|break-system-packages|disable-pip-version-check|non-interactive|(?:install-)?(?:recommends|suggests)|no-(?!binary$)[\w-]+))$/;

/** Whether the word after `word` may be its value. That holds for any flag that is not known to take none. */
export function mayTakeValue(word: string): boolean {
  return word.startsWith("-") && !word.includes("=") && !SWITCH.test(word);
}
