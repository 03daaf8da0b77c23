"""Trees of brackets and tokens, from the lexers of Pygments, for languages that have no parser here."""

import re

from pygments.lexers import get_lexer_by_name
from pygments.token import Comment, String

CLOSERS = {"(": ")", "[": "]", "{": "}"}
LUA_BLOCKS = {"function": "end", "if": "end", "do": "end", "repeat": "until"}
LIST_WORD = re.compile(r"(?i).*of(notnull)?|aslist|in|@|c|list|array|=|var|const|import|>")


def read_tokens(language, text):
    lexer = get_lexer_by_name("bash" if language == "docker" else language, stripnl=False, ensurenl=False)
    stack = [{"kind": "file", "children": [], "list": "tokens", "isSpaced": language in ("nix", "make", "docker"), "from": 1, "to": 10**9}]
    closers = CLOSERS | (LUA_BLOCKS if language == "lua" else {})
    comments, line, is_after_space, in_string = [], 1, True, False
    for kind, value in lexer.get_tokens(text):
        is_comment = kind in Comment and kind not in Comment.Preproc and kind not in Comment.PreprocFile or kind in String.Doc
        is_text = kind in String and kind not in String.Interpol and not is_comment and value != "\\\n"
        siblings = stack[-1]["children"]
        if is_comment:
            comments += value.split()
        elif is_text and in_string:
            siblings[-1].update(value=siblings[-1]["value"] + value, to=line + value[:-1].count("\n"))
        elif is_text:
            siblings.append({"kind": "string", "value": value, "from": line, "to": line + value.count("\n"), "hides": True, "isAfterSpace": is_after_space})
        else:
            for piece in re.finditer(r"\s+|\w+|.", value):
                word, at = piece[0], line + value.count("\n", 0, piece.start())
                siblings = stack[-1]["children"]
                token = {"kind": "token", "value": word, "from": at, "to": at, "isAfterSpace": is_after_space}
                is_after_space = word.isspace()
                if word in closers:
                    is_call = word == "(" and not (siblings and LIST_WORD.fullmatch(siblings[-1].get("value", "")))
                    is_spaced = language in ("nix", "ruby", "bash")
                    token.update(children=[], list="tokens", holdsArguments=is_call, isSpaced=is_spaced)
                    # In Rust, braces that follow no name are an expression, which hides no list around it.
                    token["isExpression"] = language == "rust" and word == "{" and (not siblings or siblings[-1]["value"] in (",", "["))
                    siblings.append(token)
                    stack.append(token)
                elif word == closers.get(stack[-1].get("value")):
                    stack.pop()["to"] = at
                elif not is_after_space:
                    siblings.append(token)
        if is_text or is_comment:
            is_after_space = is_comment
        in_string = is_text if value else in_string
        line += value.count("\n")
    if len(stack) > 1:
        raise ValueError("a bracket is never closed")
    if language == "ruby":
        split_word_arrays(stack[0])
    return stack[0], comments


def split_word_arrays(node):
    """The lexer takes Ruby's `%w[a b]` for one string."""
    for child in node.get("children", []):
        split_word_arrays(child)
    if node["kind"] == "string" and re.match(r"%[wWiI]\W", node["value"]):
        words = re.findall(r"(?:\\.|\S)+", node["value"][3:-1])
        node.update(value=node["value"][:3], list="array", hides=False, children=[{"kind": "word", "value": word} for word in words])
