import json

import pytest

from methodologies.calculation_file import MAX_BYTES, read_json, write_json
from methodologies.tabular.cells import UnreadableFileError
from tests.support.presentation import plant

DOCUMENT = plant(generation={"value": 1_800_000, "note": "協力準備調査報告書 表４①"})


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp932"]
)
def test_each_way_of_saving_reads_the_same(encoding):
    text = write_json(DOCUMENT).decode().replace("\n", "\r\n")
    assert read_json(text.encode(encoding)) == DOCUMENT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_a_bullet_pasted_from_word_is_text(encoding):
    document = plant(generation={"value": 1_800_000, "note": "\uf0b7 Feasibility study, p. 3"})
    assert read_json(write_json(document).decode().encode(encoding)) == document


def test_an_escaped_character_beyond_the_basic_plane_is_text():
    assert read_json(json.dumps(["𠮷田"]).encode()) == ["𠮷田"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b" \r\n", "The file is empty."),
        (b"%PDF-1.7\n\x00\x01\xff", "neither a JSON calculation file nor an xlsx workbook"),
        ('{"note": "Ташкент"}'.encode("cp1251"), "Save it as UTF-8"),
        (b'{"a": {"b": 1, "b": 2}}', "The key “b” appears twice"),
        (b'{"inputs": {"flow": [1, NaN]}}', "“inputs.flow.1” is too large, or is not a number"),
        (b'{"a": -Infinity}', "“a” is too large"),
        (b'{"a": 1e999}', "“a” is too large"),
        (b'{"a": ' + b"9" * 5000 + b"}", "“a” is too large"),
        (rb'{"note": "\ud800"}', "“note” contains an invalid character"),
        (rb'{"a\u0000": 1}', "contains an invalid character"),
        (b"[" * 30 + b"]" * 30, "nested more than 20 deep"),
        (b"[" * 100_000, "nested more than 20 deep"),
        (b" " * (MAX_BYTES + 1), "at most 5 MB"),
        (b'{"a": 1,\n}', "Remove the comma"),
        (b'{"a": 1', "ends before its brackets are closed"),
        ("{\n  “a”: 1}".encode(), "line 2, column 3. Use plain half-width quotes"),
        (b'{// planned\n"a": 1}', "JSON has no comments"),
        (b"{}\n{}", "put them in one list"),
        (b'{"a": 1,800,000}', "near “800,000}”"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_that_cannot_be_read_is_refused_with_the_cause(content, cause):
    with pytest.raises(UnreadableFileError) as refusal:
        read_json(content)
    assert cause in str(refusal.value)
