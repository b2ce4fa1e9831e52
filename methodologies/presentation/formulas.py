"""Renders formula tokens as HTML that WeasyPrint supports, or as one line of text."""

from collections.abc import Callable, Iterator
from html import escape

from methodologies.engine.core.text import localized
from methodologies.engine.schema import Formula, Token

_NO_SPACE_BEFORE = {",", ":", ";"}
_MINUS = "−"


def as_html(formula: Formula) -> str:
    return "".join(_spaced(formula, _token_html))


def as_text(formula: Formula) -> str:
    return "".join(_spaced(formula, _token_text))


def symbol_html(symbol: str) -> str:
    name, _stroke, subscript = escape(symbol).partition("_")
    return f"<var>{name}<sub>{subscript}</sub></var>" if subscript else f"<var>{name}</var>"


def _spaced(formula: Formula, write: Callable[[Token], str]) -> Iterator[str]:
    for place, token in enumerate(formula):
        if place and not touches(formula, place):
            yield " "
        yield write(token)


def touches(formula: Formula, place: int) -> bool:
    """Whether a token takes no space before it: exp(x), x², a comma, or after a unary minus."""
    before, token = formula[place - 1], formula[place]
    if "power" in token or token.get("sign") in _NO_SPACE_BEFORE:
        return True
    if "brackets" in token and ("symbol" in before or before.get("sign", "").isalpha()):
        return before.get("sign") != "mod"
    return before.get("sign") == _MINUS and (place == 1 or "sign" in formula[place - 2])


def _token_html(token: Token) -> str:
    if "symbol" in token:
        return symbol_html(token["symbol"])
    if "word" in token:
        return f'<span class="formula-word">{escape(localized(token["word"]))}</span>'
    if "sum" in token:
        return f'<span class="formula-sum">Σ</span><sub>{escape(token["sum"])}</sub>'
    if "power" in token:
        return f"<sup>{as_html(token['power'])}</sup>"
    if "over" in token:
        over, under = as_html(token["over"]), as_html(token["under"])
        return f'<span class="fraction"><span>{over}</span><span>{under}</span></span>'
    if "brackets" in token:
        inner = as_html(token["brackets"])
        if _is_tall(token["brackets"]):
            return f'<span class="bracket">(</span>{inner}<span class="bracket">)</span>'
        return f"({inner})"
    return escape(token.get("number") or token["sign"])


def _is_tall(formula: Formula) -> bool:
    return any("over" in token or _is_tall(token.get("brackets", [])) for token in formula)


def _token_text(token: Token) -> str:
    if "word" in token:
        return localized(token["word"])
    if "sum" in token:
        return f"Σ[{token['sum']}]"
    if "power" in token:
        return f"^{_bracketed(token['power'])}"
    if "over" in token:
        return f"{_bracketed(token['over'])} / {_bracketed(token['under'])}"
    if "brackets" in token:
        return f"({as_text(token['brackets'])})"
    return token.get("symbol") or token.get("number") or token["sign"]


def _bracketed(formula: Formula) -> str:
    text = as_text(formula)
    return text if len(formula) == 1 and "/" not in text else f"({text})"
