import ts from "typescript";

const LISTS = {
  ArrayLiteralExpression: "array",
  NamedImports: "array",
  NamedExports: "array",
  UnionType: "array",
  ObjectLiteralExpression: "keyed",
  ObjectBindingPattern: "keyed",
  CaseBlock: "labels",
  InterfaceDeclaration: "keyed",
  TypeLiteral: "keyed",
  EnumDeclaration: "keyed",
  JsxAttributes: "keyed",
  SourceFile: "statements",
  Block: "statements",
  ModuleBlock: "statements",
  CaseClause: "statements",
  DefaultClause: "statements",
  ClassDeclaration: "statements",
  ClassExpression: "statements",
};
const FILE_NAMES = { json: "a.json", javascript: "a.jsx", typescript: "a.ts", tsx: "a.tsx" };
const KINDS = Object.fromEntries(
  Object.entries(ts.SyntaxKind)
    .filter(([name]) => !/^(?:First|Last|\d)/.test(name))
    .map(([name, kind]) => [kind, name]),
);

/** The tree and the comments of a script or of JSON; undefined if it does not parse. */
export function readScript(language, text) {
  const file = ts.createSourceFile(FILE_NAMES[language], text, ts.ScriptTarget.Latest, true);
  if (file.parseDiagnostics.length > 0) return undefined;
  const lineAt = (offset) => file.getLineAndCharacterOfPosition(offset).line + 1;
  const convert = (node) => {
    const kind = KINDS[node.kind];
    const extent = ts.isJsxAttributes(node) ? node.parent : node;
    const lines = { from: ts.isSourceFile(node) ? 1 : lineAt(extent.getStart()), to: lineAt(extent.end) };
    const children = [];
    const addAll = (nodes) => {
      const isList =
        nodes === (node.elements ?? node.properties ?? node.members ?? node.statements ?? node.types ?? node.clauses);
      const list = isList ? LISTS[kind] : undefined;
      children.push({
        kind,
        list,
        ...lines,
        children: nodes.map((each) => ({ ...convert(each), ...(list && roleOf(each, list)) })),
      });
    };
    ts.forEachChild(node, (child) => void children.push(convert(child)), addAll);
    return {
      kind,
      value: children.length === 0 ? textOf(node) : undefined,
      children,
      ...lines,
      hides: ts.isTemplateLiteral(node),
    };
  };
  return { tree: convert(file), comments: [] };
}

/** The classes of an element are a set. */
function textOf(node) {
  const isClasses = ts.isStringLiteral(node) && /^class(?:Name)?$/.test(node.parent.name?.text ?? "");
  return isClasses ? node.text.split(/\s+/).sort().join(" ") : node.getText();
}

function roleOf(node, list) {
  const isSpread =
    Boolean(node.dotDotDotToken) ||
    ts.isSpreadElement(node) ||
    ts.isSpreadAssignment(node) ||
    ts.isJsxSpreadAttribute(node);
  if (list === "array") return { stays: isSpread };
  if (list === "keyed") {
    const stays =
      isSpread || !node.name || ts.isComputedPropertyName(node.name) || (ts.isEnumMember(node) && !node.initializer);
    return { stays, sets: [node.name?.text ?? node.name?.getText()] };
  }
  if (ts.isImportDeclaration(node) || (ts.isExportDeclaration(node) && node.moduleSpecifier))
    return { class: "import", stays: ts.isImportDeclaration(node) && !node.importClause };
  const isAssignment =
    ts.isExpressionStatement(node) && node.expression.operatorToken?.kind === ts.SyntaxKind.EqualsToken;
  const targets = isAssignment
    ? [node.expression.left]
    : (node.declarationList?.declarations ?? [node]).flatMap(({ name }) => name ?? []);
  const sets = targets.flatMap((target) =>
    /Binding/.test(KINDS[target.kind])
      ? target.elements.flatMap(({ name }) => name?.getText() ?? [])
      : target.getText(),
  );
  const uses = [];
  const visit = (each) => {
    if (targets.includes(each) || ts.isFunctionLike(each) || ts.isTypeNode(each)) return;
    if (
      (ts.isIdentifier(each) && (each.parent.name !== each || ts.isShorthandPropertyAssignment(each.parent))) ||
      ts.isPropertyAccessExpression(each)
    )
      uses.push(each.getText());
    ts.forEachChild(each, visit);
  };
  visit(node);
  return { class: "declaration", stays: targets.length === 0 && !ts.isConstructorDeclaration(node), sets, uses };
}
