// Mappings whose well-known keys come first, in the order of their documentation. The others follow by name.

import type { Layout } from "../list/layout";
import type { Meaning } from "../list/meaning";
import { inTurn, rankAmong, sortedAs, type Convention } from "./convention";

function knownFirst(manner: string, keys: string): (layout: Layout) => Meaning {
  const known = keys.split(/\s+/);
  return sortedAs("keys", manner, { keyOf: (key) => inTurn(rankAmong(known, key), key) });
}

/** The same, in a file that holds an object of Kubernetes. */
function inManifest(keys: string): Convention["meaning"] {
  const meaning = knownFirst("as Kubernetes has them", keys);
  return (layout) =>
    /^apiVersion:/m.test(layout.text.slice(0, 20_000)) && /^kind:/m.test(layout.text.slice(0, 20_000))
      ? meaning(layout)
      : undefined;
}

const MANIFEST = { languages: /^yaml/, kinds: ["mapping"] } as const;
const COMPOSE = { files: /^(?:docker-)?compose(?:[.-][\w.-]+)?\.ya?ml$/, kinds: ["mapping"] } as const;
const ACTIONS = {
  paths: /(?:^|\/)\.(?:github|gitea|forgejo)\/workflows\/[^/]+\.ya?ml$|(?:^|\/)action\.ya?ml$/,
  kinds: ["mapping"],
} as const;
const OBJECT = "apiVersion: v1\nkind: Pod\n";
const AS_COMPOSE = "as Compose has them";
const AS_ACTIONS = "as GitHub Actions has them";

export const KNOWN_KEYS: readonly Convention[] = [
  {
    example: ["pod.yaml", OBJECT],
    ...MANIFEST,
    lists: /^$/,
    meaning: inManifest("apiVersion kind metadata spec type data stringData binaryData status"),
  },
  {
    example: ["pod.yaml", `${OBJECT}metadata: {name: a}`],
    ...MANIFEST,
    lists: /\/metadata$/,
    meaning: inManifest("name generateName namespace labels annotations"),
  },
  {
    example: ["pod.yaml", `${OBJECT}containers: [{name: a}]`],
    ...MANIFEST,
    lists: /\/(?:initC|c)ontainers\/\d+$/,
    meaning: inManifest(
      "name image imagePullPolicy command args workingDir ports env envFrom volumeMounts resources livenessProbe readinessProbe startupProbe lifecycle securityContext",
    ),
  },
  {
    example: ["pod.yaml", `${OBJECT}env: [{name: a}]`],
    ...MANIFEST,
    lists: /\/(?:env|volumes|volumeMounts|ports)\/\d+$/,
    meaning: inManifest("name"),
  },
  {
    example: ["compose.yaml", "services: {}"],
    ...COMPOSE,
    lists: /^$/,
    meaning: knownFirst(AS_COMPOSE, "version name include services networks volumes configs secrets"),
  },
  {
    example: ["compose.yaml", "services: {web: {image: a}}"],
    ...COMPOSE,
    lists: /^\/services\/[^/]+$/,
    meaning: knownFirst(
      AS_COMPOSE,
      "extends image build container_name depends_on volumes volumes_from configs secrets environment env_file ports networks network_mode extra_hosts command entrypoint working_dir restart healthcheck logging labels",
    ),
  },
  {
    example: ["action.yml", "name: a"],
    ...ACTIONS,
    lists: /^$/,
    meaning: knownFirst(
      AS_ACTIONS,
      "name run-name author description inputs outputs runs branding on permissions env defaults concurrency jobs",
    ),
  },
  {
    example: [".github/workflows/a.yml", "jobs: {a: {name: a}}"],
    ...ACTIONS,
    lists: /^\/jobs\/[^/]+$/,
    meaning: knownFirst(
      AS_ACTIONS,
      "name permissions needs if runs-on environment concurrency outputs env defaults steps timeout-minutes strategy continue-on-error container services uses with secrets",
    ),
  },
  {
    example: ["action.yml", "runs: {steps: [{run: a}]}"],
    ...ACTIONS,
    lists: /\/steps\/\d+$/,
    meaning: knownFirst(
      AS_ACTIONS,
      "id if name uses run working-directory shell with env continue-on-error timeout-minutes",
    ),
  },
  {
    example: ["action.yml", "runs:\n  steps:\n    - with:\n        path: |\n          b\n          a\n"],
    ...ACTIONS,
    kinds: ["array"],
    lists: /\/steps\/\d+\/with\/(?:paths?|files|cache-dependency-path|sparse-checkout|subject-path)$/,
    division: { lines: "literal" },
  },
];
