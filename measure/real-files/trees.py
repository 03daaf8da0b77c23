"""Answers each line of JSON, {language, text}, with the tree that judge.mjs compares, or null if it does not parse."""

import ast, configparser, csv, html.parser, io, json, re, sys, tokenize, tomllib, warnings
import xml.parsers.expat

import dotenv.parser, javaproperties, tinycss2, yaml
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from token_trees import read_tokens

warnings.simplefilter("ignore")
sys.setrecursionlimit(5000)


def node(kind, value=None, children=None, lines=(None, None), **rest):
    members = {"kind": kind, "value": value, "children": children, "from": lines[0], "to": lines[1], **rest}
    return {name: member for name, member in members.items() if member is not None}


def read_python(text):
    def names(tree, context):
        if isinstance(tree, (ast.Name, ast.Attribute)) and isinstance(tree.ctx, context):
            yield ast.unparse(tree)
        for name, field in ast.iter_fields(tree):
            if not (name == "body" and isinstance(tree, (ast.FunctionDef, ast.AsyncFunctionDef, ast.Lambda))):
                for child in field if isinstance(field, list) else [field]:
                    if isinstance(child, ast.AST) and not (context is ast.Store and isinstance(child, (ast.stmt, ast.comprehension))):
                        yield from names(child, context)

    def role(each):
        if isinstance(each, (ast.Import, ast.ImportFrom)):
            return {"class": "import", "stays": getattr(each, "module", "") == "__future__"}
        if isinstance(each, ast.Expr) and ast.unparse(each).startswith("load("):
            return {"class": "import"}
        if isinstance(each, ast.stmt):
            sets = [each.name] if hasattr(each, "name") else list(names(each, ast.Store))
            stays = not isinstance(each, (ast.Assign, ast.AnnAssign)) and not hasattr(each, "name")
            return {"class": "declaration", "stays": stays, "sets": sets, "uses": list(names(each, ast.Load))}
        return {"stays": isinstance(each, ast.Starred) or (isinstance(each, ast.keyword) and each.arg is None)}

    def convert(tree):
        if not isinstance(tree, ast.AST):
            return node("value", repr(tree))
        kind, lines = type(tree).__name__, (getattr(tree, "lineno", 1), getattr(tree, "end_lineno", 10**9))
        if isinstance(tree, ast.Dict):
            pairs = [node("pair", None, [convert(key), convert(value)], stays=key is None, sets=[key and ast.unparse(key)]) for key, value in zip(tree.keys, tree.values)]
            return node(kind, None, pairs, lines, list="keyed")
        children = []
        for name, field in ast.iter_fields(tree):
            if not isinstance(field, list):
                children.append(convert(field))
                continue
            is_array = name == "elts" or (name, kind) == ("names", "ImportFrom")
            own = "array" if is_array else "keyed" if name == "keywords" else "statements" if name in ("body", "orelse", "finalbody") else None
            items = [{**convert(each), **(role(each) if own else {})} for each in field]
            extent = (min(each["from"] for each in items), items[-1]["to"]) if own == "statements" and items else lines
            children.append(node(name, None, items, extent, list=own if items else None, isBare=own == "statements" and extent[0] > lines[0]))
        first = min([lines[0]] + [each.lineno for each in getattr(tree, "decorator_list", [])])
        return node(kind, None, children, (first, lines[1]), hides=isinstance(tree, ast.Constant))

    compile(text, "file", "exec", dont_inherit=True)  # It refuses more than the parser does, such as a keyword twice.
    tokens = tokenize.generate_tokens(io.StringIO(text).readline)
    return convert(ast.parse(text)), [token.string for token in tokens if token.type == tokenize.COMMENT]


def read_yaml(text):
    list(yaml.compose_all(text))
    stack, last = [node("stream", None, [])], 0
    for event in yaml.parse(text):
        line = event.start_mark.line + 1
        if isinstance(event, yaml.CollectionStartEvent):
            kind = "keyed" if isinstance(event, yaml.MappingStartEvent) else "array"
            stack.append(node(kind, f"{event.anchor} {event.tag}", [], (line, line), list=kind, flow=bool(event.flow_style)))
        elif isinstance(event, yaml.CollectionEndEvent):
            done = stack.pop()
            done["to"] = last = line if done["flow"] else last
            parts = done["children"]
            if done["list"] == "keyed":
                done["children"] = [node("pair", None, [key, value], stays=key.get("value", "").endswith(" <<")) for key, value in zip(parts[::2], parts[1::2])]
            # A block holds its last line too, and its first unless that is the line of a dash or of its anchor.
            if not done["flow"]:
                done.update(isBare=not re.match(r"\s*-|.*[&!]", text.split("\n")[done["from"] - 1]))
            stack[-1]["children"].append(done)
        elif isinstance(event, yaml.NodeEvent):
            last = max(line, event.end_mark.line + (event.end_mark.column > 0))
            value = f"{event.anchor} {getattr(event, 'tag', '*')} {getattr(event, 'style', None) or ''} {getattr(event, 'value', '')}"
            stack[-1]["children"].append(node("scalar", value, None, (line, last), hides=True))
    return stack[0], []


def data_tree(value):
    if isinstance(value, dict):
        return node("table", None, [node("pair", key, [data_tree(each)]) for key, each in value.items()], list="keyed")
    return node("array", None, [data_tree(each) for each in value], list="array") if isinstance(value, list) else node("value", repr(value))


def read_ini(text):
    parser = configparser.RawConfigParser(strict=False, allow_no_value=True, default_section="\0")
    parser.optionxform = str
    parser.read_string("[top]\n" + text)
    return node("file", None, [node("section", name, [data_tree(dict(parser[name]))]) for name in parser.sections()]), []


def read_dotenv(text):
    bindings = [each for each in dotenv.parser.parse_stream(io.StringIO(text)) if each.key]
    pairs = [node("pair", f"{each.key}={each.value}", sets=[each.key], uses=re.findall(r"\$\{(\w+)", each.value or "")) for each in bindings]
    return node("file", None, pairs, list="keyed"), []


def read_table(text, delimiter):
    rows = [row for row in csv.reader(io.StringIO(text), delimiter=delimiter, strict=True) if row]
    if not rows:
        return node("table", None, []), []
    has_header = not any(re.fullmatch(r"[-\d.]+", cell) for cell in rows[0])
    return node("table", None, [node("row", json.dumps(row), stays=at == 0 and has_header) for at, row in enumerate(rows)], list="array"), []


def read_markdown(text):
    def convert(tree):
        lines = (tree.map[0] + 1, tree.map[1]) if not tree.is_root and tree.map else (None, None)
        if tree.type == "fence":
            return node("fence", tree.content, None, lines, hides=True, language=re.match(r"[\w+#-]*", tree.info.strip())[0].lower(), offset=lines[0])
        if tree.type == "inline" or not tree.children:
            return node(tree.type, "" if tree.is_root else tree.content.strip())
        is_list = tree.type in ("bullet_list", "ordered_list", "tbody")
        lines = (lines[0] - 2, lines[1]) if tree.type == "tbody" else lines
        return node(tree.type, None, [convert(each) for each in tree.children], lines, list="array" if is_list else None)

    front = re.match(r"---\n(.*?\n)---(?:\n|$)", text, re.S)
    body = "\n" * front[0].count("\n") + text[front.end() :] if front else text
    children = [convert(SyntaxTreeNode(MarkdownIt("commonmark").enable("table").parse(body)))]
    return node("file", None, children + ([node("front", front[1], language="yaml", offset=1)] if front else [])), []


class Markup:
    """Builds the tree of XML or HTML from a parser's events."""

    def __init__(self):
        self.stack, self.comments = [node("root", None, [{}, node("content", None, [], (1, 10**9), list="elements")])], []

    def start(self, name, attributes, line, end_line):
        pairs = node("attributes", None, [node("pair", f"{key}={value}", sets=[key]) for key, value in attributes], (line, end_line), list="keyed")
        # Android's messages are one list, whatever their tags.
        family = "string" if name in ("plurals", "string-array") else name
        element = node("element", name, [pairs, node("content", None, [], (line, line), list="elements")], **{"class": family})
        self.stack[-1]["children"][1]["children"].append(element)
        self.stack.append(element)

    def end(self, line):
        self.stack.pop()["children"][1]["to"] = line

    def text(self, text, **rest):
        siblings = self.stack[-1]["children"][1]["children"]
        if text.strip():
            siblings.append(node("region" if rest else "text", text if rest else text.strip(), **rest))

    def result(self):
        while len(self.stack) > 1:
            self.end(10**9)
        return self.stack[0]["children"][1], self.comments


def read_xml(text):
    markup, parser = Markup(), xml.parsers.expat.ParserCreate()
    parser.ordered_attributes = parser.buffer_text = True
    data = text.encode()

    def start(name, flat):
        tag = re.compile(rb"""(?:[^>"']|"[^"]*"|'[^']*')*""").match(data, parser.CurrentByteIndex)[0]
        markup.start(name, zip(flat[::2], flat[1::2]), parser.CurrentLineNumber, parser.CurrentLineNumber + tag.count(b"\n"))

    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: markup.end(parser.CurrentLineNumber)
    parser.CharacterDataHandler = markup.text
    parser.CommentHandler = markup.comments.append
    parser.Parse(text, True)
    return markup.result()


class HtmlReader(html.parser.HTMLParser):
    VOID = "area base br col embed hr img input link meta param source track wbr".split()

    def read(self, text):
        self.markup = Markup()
        self.feed(text)
        return self.markup.result()

    def handle_starttag(self, name, attributes):
        line = self.getpos()[0]
        if name in ("li", "option", "p", "td", "dt", "dd") and self.markup.stack[-1].get("value") == name:
            self.markup.end(line)
        self.attributes, self.tag_end = dict(attributes), line + self.get_starttag_text().count("\n")
        # The classes of an element are a set.
        attributes = [(key, " ".join(sorted(value.split())) if key == "class" and value else value) for key, value in attributes]
        self.markup.start(name, attributes, line, self.tag_end)
        if name in self.VOID:
            self.markup.end(line)

    def handle_endtag(self, name):
        while any(each.get("value") == name for each in self.markup.stack):
            is_it = self.markup.stack[-1].get("value") == name
            self.markup.end(self.getpos()[0])
            if is_it:
                break

    def handle_data(self, text):
        language = {"script": "js", "style": "css"}.get(self.markup.stack[-1].get("value"))
        self.markup.text(text, **({"language": self.attributes.get("lang") or language, "offset": self.tag_end - 1} if language else {}))

    def handle_comment(self, text):
        self.markup.comments.append(text)


def read_styles(text):
    def block(tokens, lines):
        items, parts = [], []
        for token in [each for each in tokens if each.type != "whitespace"] + [None]:
            is_block = token is not None and token.type == "{} block" and not (parts and parts[-1] == "#")
            if token is not None and token.type == "error":
                raise ValueError(token.message)
            if token is not None and token != ";" and not is_block:
                parts.append(token)
                continue
            head = " ".join(each.serialize() for each in parts)
            if is_block:
                extent = (parts[0].source_line if parts else token.source_line, token.source_line + token.serialize().count("\n"))
                items.append(node("rule", head, [block(token.content, extent)], stays=True))
            elif parts:
                name = head.split(":")[0].replace(" ", "")
                family = re.match(r"(?:margin|padding|background|transition|animation|list-style|outline(?!-offset)|font(?!-smooth))(?=-|$)", name)
                sets, uses = ([name], [family[0]] if family and family[0] != name else [])
                uses += [each.replace(" ", "") for each in re.findall(r"\$ [\w-]+", head.partition(":")[2])]
                items.append(node("declaration", head, sets=sets, uses=uses, stays=head[0] in "@." and not re.match(r"@[\w-]+ :", head)))
            parts = []
        return node("block", None, items, lines, list="keyed")

    # Sass has `//` comments. Blanking a comment keeps the lines.
    comment = re.compile(r"""("[^"\n]*"|'[^'\n]*'|url\([^)]*\))|/\*.*?\*/|//[^\n]*""", re.S)
    comments = [each[0] for each in comment.finditer(text) if not each[1]]
    bare = comment.sub(lambda each: each[1] or "\n" * each[0].count("\n"), text)
    return block(tinycss2.parse_component_value_list(bare), (1, 10**9)), comments


def read_requirements(text):
    entries = re.findall(r"^[^\s#](?:.*\\\n)*.*(?:\n[ \t]+#.*)*", text, re.M)
    return node("file", None, [node("line", each.strip(), stays=each.startswith("-")) for each in entries], list="array"), []


def read_component(text):
    """The HTML parser would cut Svelte's `name={code}` apart, so each becomes a word that stands for its text."""
    nested = "[^{}]"
    for _ in range(6):
        nested = rf"(?:[^{{}}]|\{{{nested}*\}})"
    stand_in = lambda code: f'"{hash(code[0])}' + "\n" * code[0].count("\n") + '"'
    parts = re.split(r"(<script.*?</script>)", text, flags=re.S)
    return HtmlReader().read("".join(part if at % 2 else re.sub(rf"(?<==)\{{{nested}*\}}", stand_in, part) for at, part in enumerate(parts)))


READERS = {
    "python": read_python,
    "yaml": read_yaml,
    "toml": lambda text: (data_tree(tomllib.loads(text)), []),
    "ini": read_ini,
    "properties": lambda text: (data_tree(javaproperties.loads(text)), []),
    "dotenv": read_dotenv,
    "csv": lambda text: read_table(text, max(",;", key=text.split("\n")[0].count)),
    "tsv": lambda text: read_table(text, "\t"),
    "markdown": read_markdown,
    "xml": read_xml,
    "html": lambda text: HtmlReader().read(text),
    "vue": read_component,
    "css": read_styles,
    "scss": read_styles,
    "requirements": read_requirements,
}

for request in map(json.loads, sys.stdin):
    language, text = request["language"], request["text"]
    try:
        tree, comments = READERS[language](text) if language in READERS else read_tokens(language, text)
        print(json.dumps({"tree": tree, "comments": comments}), flush=True)
    except Exception:  # Each parser has errors of its own.
        print("null", flush=True)
