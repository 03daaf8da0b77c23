// Readers that share no code with the product. Each gives the strings of the one list in a text.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import ts from "typescript";

export function readJson(texts) {
  return texts.map((text) => JSON.parse(text).A);
}

export function readTypeScript(texts) {
  return texts.map((text) => {
    const source = ts.createSourceFile("a.ts", text, ts.ScriptTarget.Latest);
    assert.deepEqual(
      source.parseDiagnostics.map(({ messageText }) => messageText),
      [],
      text,
    );
    return source.statements[0].declarationList.declarations[0].initializer.elements.map((element) => element.text);
  });
}

function runPython(expression, texts) {
  const program = `import ast, json, sys\nprint(json.dumps([${expression} for text in json.load(sys.stdin.buffer)]))`;
  return JSON.parse(
    execFileSync(process.platform === "win32" ? "python" : "python3", ["-c", program], {
      input: JSON.stringify(texts),
      maxBuffer: 2 ** 28,
    }),
  );
}

/** Python takes all texts in one go, since starting it is slow. */
export const readPython = (texts) => runPython("list(ast.literal_eval(ast.parse(text).body[0].value))", texts);
export const readToml = (texts) => runPython("__import__('tomllib').loads(text)['A']", texts);
