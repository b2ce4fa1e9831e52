"""Files as people save them load like clean ones; doubtful ones name row, column and cause."""

import io
import zipfile
from dataclasses import replace
from datetime import date

import openpyxl
import pytest
from django.utils import translation

from methodologies.factors.files.upload import read_upload
from methodologies.factors.shipped import shipped_editions

HEADER = "key,name_en,name_ja,intermittent,firm,consumption,operating_margin\n"
BANGLADESH = "bd,Bangladesh,バングラデシュ,480.5,410,411,1203\n"
CLEAN = HEADER + BANGLADESH + "na,Namibia,ナミビア,270,140,0,355\n"
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")
COLUMNS = HEADER.strip().split(",")


def read(content, table="grid_factors", **options):
    data = content.encode() if isinstance(content, str) else content
    return read_upload(shipped_editions()[table], data, **options)


def xlsx(*rows, formats=None):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for address, number_format in (formats or {}).items():
        book.active[address].number_format = number_format
    book.save(out)
    return out.getvalue()


SAVED_AS = {
    "clean": CLEAN,
    "Shift_JIS": CLEAN.replace("\n", "\r\n").encode("cp932"),
    "EUC-JP": CLEAN.encode("euc_jp"),
    "Windows-1252, which loses Japanese": CLEAN.encode("cp1252", "replace"),
    "UTF-16 with tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "quoted decimal comma": CLEAN.replace("480.5", '"480,5"'),
    "thousands separator": CLEAN.replace("1203", '"1,203"'),
    "Excel's sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title above": '"National" grid factors, 2027\n\n系統排出係数,,,\n' + CLEAN,
    "blank rows": CLEAN.replace("\n", "\n\n,,,,,,\n"),
    "footnote": CLEAN + "\nSource: Department of Environment\n",
    "full-width digits": CLEAN.translate(FULL_WIDTH),
    "capitals, so Namibia is NA": CLEAN.upper(),
    "spaces": CLEAN.replace("Namibia", '"Namibia"').replace(",", " , "),
    "columns in another order": "\n".join(",".join(r.split(",")[::-1]) for r in CLEAN.split()),
    "no names": "key,intermittent,firm,consumption,operating_margin\n"
    "BD,480.5,410,411,1203\nNA,270,140,0,355",
    "Japanese header": CLEAN.replace("key,name_en", "キー,英語名"),
    "xlsx": xlsx(
        ["Title"],
        [],
        COLUMNS,
        ["BD", None, None, "480.5", 410, 411, 1203],
        ["NA", None, None, 270, 140, 0, 355],
    ),
}


@pytest.mark.parametrize("form", SAVED_AS)
def test_a_file_as_people_save_it_loads_like_a_clean_one(form):
    upload = read(SAVED_AS[form])
    assert upload.problems == []
    assert [[row[name] for name in COLUMNS] for row in upload.rows] == [
        ["bd", "Bangladesh", "バングラデシュ", 480.5, 410, 411, 1203],
        ["na", "Namibia", "ナミビア", 270, 140, 0, 355],
    ]


@pytest.mark.parametrize("saved", ["C?te", "Cote"])
def test_an_accent_that_shift_jis_lacks_is_not_lost(saved):
    former = shipped_editions()["grid_factors"].by_key["ci"]
    name = former["name_en"].replace("Côte", saved).replace("’", "'")
    assert name != former["name_en"]
    upload = read((CLEAN + f"ci,{name},,1,2,3,4").encode("cp932"))
    assert upload.rows[-1]["name_en"] == former["name_en"]
    assert upload.notes == ["The file was read as Shift_JIS. Check that the names are correct."]


@pytest.mark.parametrize(
    ("line", "problem"),
    [
        ("vn,,,1,N/A,3,4", "Row 3, column E (firm): “N/A” is not a number."),
        ("vn,,,1,,3,4", "Row 3, column E (firm): The figure is missing."),
        ("vn,,,1,-2,3,4", "Row 3, column E (firm): -2 is not between 0 and"),
        ("vn,,,1,2%,3,4", "Row 3, column E (firm): This column does not take a percentage."),
        ("vn,,,1,2,5,3,4", "Row 3: The row has more cells than the header."),
        (",Namibia,,1,2,3,4", "Row 3, column A (key): Give the row a key"),
        ("BD,,,1,2,3,4", "Row 3, column A (key): The key “bd” is also in row 2."),
        ("zz,Nowhere,,1,2,3,4", "Row 3, column A (key): “zz” is not a country code"),
        ("aq,,,1,2,3,4", "Row 3, column B (name_en): A new row needs a name"),
        ("aq,Antarctica,??,1,2,3,4", "Row 3, column C (name_ja): Characters were lost"),
        ('vn,"Viet Nam,,1,2,3,4\nke,,,1,2,3,4', "Row 3: A quotation mark is misplaced"),
        ('vn,"Viet Nam,,1,2,3,4\nkr,"Korea",,1,2,3,4', "Row 3: A quotation mark is misplaced"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_loaded(line, problem):
    upload = read(HEADER + BANGLADESH + line)
    assert upload.rows == ()
    assert [str(found)[: len(problem)] for found in upload.problems] == [problem]


def zipped(size):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(size))
    return out.getvalue()


REFUSED = {
    "Row 2, column G (operating_margin): “1,203” could mean 1.203 or 1203": HEADER
    + 'bd,,,1,2,3,"1,203"',
    "Row 1, column E (firm): The figures must be in g CO2/kWh": CLEAN.replace(
        "firm", "firm (t CO2/MWh)"
    ),
    "Row 1: The header has no column “firm”": CLEAN.replace("firm", "frim"),
    "Row 1, column H (firm): This column appears twice": CLEAN.replace("margin", "margin,firm"),
    "Row 3 contains an unreadable character": CLEAN.encode().replace(b"Nami", b"Nam\xed"),
    "Row 2, column D (intermittent): The formula has no stored value": xlsx(
        COLUMNS, ["bd", "", "", "=1+1", 2, 3, 4]
    ),
    "Row 2, column D (intermittent): The cell contains a date": xlsx(
        COLUMNS, ["bd", "", "", date(2027, 1, 2), 2, 3, 4]
    ),
    "Row 2, column D (intermittent): The cell contains the error #N/A": xlsx(
        COLUMNS, ["bd", "", "", "#N/A", 2, 3, 4]
    ),
    "No header row was found": BANGLADESH,
    "There are no rows under the header": HEADER,
    "The file is empty": "",
    "The file is larger than 2 MB": CLEAN + " " * 2**21,
    "The workbook is too large once opened": zipped(11 * 2**20),
    "The file is damaged": xlsx(COLUMNS)[:-100],
    "This is an old Excel file": b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1",
    "This is not a CSV or xlsx file": b"\x89PNG\r\n\x1a\n\x00\x01\x02\x03\xff\xd8",
}


@pytest.mark.parametrize("problem", REFUSED)
def test_a_doubtful_file_is_refused_with_its_cause(problem):
    upload = read(REFUSED[problem])
    assert upload.rows == ()
    assert [str(found)[: len(problem)] for found in upload.problems] == [problem]


def test_a_problem_is_worded_in_japanese():
    with translation.override("ja"):
        assert str(read(HEADER + "bd,,,1,x,3,4").problems[0]).startswith("2行目")


def test_a_percent_formatted_cell_is_read_as_it_is_shown():
    data = xlsx(["key", "efficiency"], ["new_natural_gas", 0.93], formats={"B2": "0%"})
    assert read(data, "boiler_efficiency").rows[0]["efficiency"] == 93


def test_a_figure_must_lie_within_its_limits():
    upload = read("key,mcf,mcf_lower,mcf_upper\nmanaged_anaerobic,0.8,0.9,1", "disposal_site_mcf")
    assert "Row 2, column B (mcf): The figure must lie between" in str(upload.problems[0])


def test_without_columns_for_limits_only_a_changed_figure_loses_its_own():
    (row,) = read("key,ncv,co2_factor,carbon_content\nnatural_gas,52,56100,15.3", "fuels").rows
    assert (row["ncv_lower"], row["co2_factor_lower"]) == (None, 54_300)


def test_rows_that_a_sheet_could_not_tell_apart_are_refused():
    upload = read("key,name_en,report,gas,gwp\nar4_ch4,,,,25\nx,X,ar4,ch4,28", "gwp")
    assert "“ar4_ch4” and “x” have the same report, gas" in str(upload.problems[0])


@pytest.mark.parametrize(
    ("line", "mark"),
    [
        ("af,,,331,193,193,414,two_copies", "two_copies"),
        ("af,,,330,193,193,414,two_copies", "one_copy"),
        ("af,,,330,193,193,414,Unverified", "unverified"),
        ("aq,Antarctica,,331,193,193,414,two_copies", "one_copy"),
    ],
)
def test_a_new_figure_does_not_inherit_the_old_one_s_verification(line, mark):
    upload = read(f"{HEADER.strip()},checked\n{line}", mark_of_changes="one_copy")
    assert upload.rows[0]["checked"] == mark


@pytest.mark.parametrize("figure", [330, 331])
def test_an_old_file_s_mark_does_not_beat_the_form(figure):
    shipped = shipped_editions()["grid_factors"]
    current = replace(shipped, rows=({**shipped.by_key["af"], "checked": "unverified"},))
    data = f"{HEADER.strip()},checked\naf,,,{figure},193,193,414,two_copies".encode()
    for answer in ("unverified", "one_copy", "two_copies"):
        assert read_upload(current, data, answer).rows[0]["checked"] == answer


def test_what_was_passed_over_is_said():
    grid = read(f"{HEADER.strip()},comment\neap,Bangladesh,,1,2,3,4,new\nSource: the ministry")
    assert [note.rpartition(": ")[2] for note in grid.notes] == ["comment", "3", "eap"]
    fuels = read("key,ncv,co2_factor,carbon_content\nnatural_gas,,56100,15.3", "fuels")
    assert fuels.notes[0].endswith("no longer be defaults: natural_gas (ncv)")


@pytest.mark.parametrize("name", ["Vietnam", "VIET NAM", "VNM", "ベトナム"])
def test_a_country_is_matched_by_its_name_or_three_letter_code(name):
    upload = read(f"key,intermittent,firm,consumption,operating_margin\n{name},500,400,400,600")
    assert [(row["key"], row["firm"]) for row in upload.rows] == [("vn", 400)]
    assert f"{name} → vn" in upload.notes[0]


def test_a_country_given_twice_or_ambiguously_is_refused():
    assert "“bd” is also in row 2" in str(read(HEADER + BANGLADESH + "BGD,,,1,2,3,4").problems[0])
    assert "the key must be" in str(read(HEADER + "Congo,,,1,2,3,4").problems[0])
