"""Find the translatable messages in Python code and templates.

Not with Babel, whose extractor misses import aliases and, on Python 3.11, calls in f-strings.
"""

import ast
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from django.utils.translation.template import templatize

TEMPLATE_SUFFIXES = {".html", ".svg", ".txt"}

_FUNCTION = re.compile(r"_|(n?p?gettext)(_lazy|_noop)?")
_LITERAL = re.compile(r"""u?(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")""")
_TEMPLATE_CALL = re.compile(rf"\b(_|n?p?gettext)\(((?:{_LITERAL.pattern}(?:, )?)+)")


@dataclass(frozen=True)
class Message:
    context: str | None
    text: str
    plural: str = field(default="", compare=False)

    def __str__(self) -> str:
        return f"{self.text!r} (context {self.context!r})" if self.context else repr(self.text)


def messages_under(path: Path) -> Iterator[tuple[Message, Path]]:
    for file in [path] if path.is_file() else sorted(path.rglob("*")):
        if file.suffix == ".py":
            calls = _python_calls(file.read_text(encoding="utf-8"))
        elif file.suffix in TEMPLATE_SUFFIXES and "templates" in file.parts:
            calls = _template_calls(file.read_text(encoding="utf-8"))
        else:
            continue
        for function, arguments in calls:
            if message := _message(function, arguments):
                yield message, file


def _message(function: str, arguments: Sequence[str]) -> Message | None:
    """The message of one gettext call, or None if its text is not a string literal."""
    context, texts = None, arguments
    if arguments and "pgettext" in function:
        context, *texts = arguments
    if not texts or not texts[0]:
        return None
    return Message(context, texts[0], texts[1] if len(texts) > 1 else "")


def _python_calls(source: str) -> Iterator[tuple[str, list[str]]]:
    nodes = list(ast.walk(ast.parse(source)))
    aliases = {node.asname: node.name for node in nodes if isinstance(node, ast.alias)}
    for node in nodes:
        if isinstance(node, ast.Call):
            name = str(getattr(node.func, "id", None) or getattr(node.func, "attr", ""))
            if _FUNCTION.fullmatch(function := aliases.get(name, name)):
                yield function, list(_leading_strings(node.args[: _text_count(function)]))


def _text_count(function: str) -> int:
    return 1 + function.startswith("n") + ("pgettext" in function)


def _leading_strings(arguments: list[ast.expr]) -> Iterator[str]:
    for argument in arguments:
        if not (isinstance(argument, ast.Constant) and isinstance(argument.value, str)):
            return
        yield argument.value


def _template_calls(source: str) -> Iterator[tuple[str, list[str]]]:
    for function, arguments in _TEMPLATE_CALL.findall(templatize(source)):
        yield function, [ast.literal_eval(literal) for literal in _LITERAL.findall(arguments)]
