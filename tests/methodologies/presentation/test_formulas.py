import pytest

from methodologies.presentation.formulas import as_html, as_text
from methodologies.templatetags.figures import formula, symbol

A, B, TWO = {"symbol": "a"}, {"symbol": "EF_BL,y"}, {"number": "2"}
PLUS, MINUS = {"sign": "+"}, {"sign": "−"}


@pytest.mark.parametrize(
    ("tokens", "text"),
    [
        ([{"over": [A, PLUS, TWO], "under": [B]}], "(a + 2) / EF_BL,y"),
        ([{"over": [A], "under": [{"number": "44/12"}]}], "a / (44/12)"),
        ([{"over": [A], "under": [{"over": [B], "under": [TWO]}]}], "a / (EF_BL,y / 2)"),
        ([{"sign": "exp"}, {"brackets": [MINUS, A]}, MINUS, TWO], "exp(−a) − 2"),
        ([{"sign": "max"}, {"brackets": [A, {"sign": ","}, MINUS, TWO]}], "max(a, −2)"),
        ([A, {"power": [TWO, PLUS, A]}], "a^(2 + a)"),
        ([{"sum": "i"}, {"brackets": [A, PLUS, B]}], "Σ[i] (a + EF_BL,y)"),
    ],
)
def test_a_line_of_text_keeps_the_order_of_operations(tokens, text):
    assert as_text(tokens) == text


def test_a_fraction_is_stacked_for_the_eye_and_a_line_for_a_screen_reader():
    assert formula([{"over": [B], "under": [TWO]}]) == (
        '<span class="formula" role="math" aria-label="EF_BL,y / 2"><span class="fraction">'
        "<span><var>EF<sub>BL,y</sub></var></span><span>2</span></span></span>"
    )


def test_text_in_a_formula_stays_text():
    word = {"word": {"en": '"<b>', "ja": ""}}
    assert "<b>" not in formula([word, {"sign": "<"}, {"symbol": "<b>_<b>"}]) + symbol("<b>")
    assert as_html([A, {"sign": "<"}, TWO]) == "<var>a</var> &lt; 2"
