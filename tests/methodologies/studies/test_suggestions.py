import json

import pytest
from django.core.management import call_command
from django.utils import translation

from methodologies.engine.core import units
from methodologies.sheets import all_sheets, find_sheet
from methodologies.studies.figure_index import FigureIndex
from methodologies.studies.pages import Page
from methodologies.studies.reading import read_pages
from methodologies.studies.suggestions import suggest
from methodologies.studies.wanted import wanted_by
from tests.support.study_pdfs import at, lines, write_pdf

METRO = "passenger-modal-shift"


def suggested(pages, key, sheet=METRO):
    if isinstance(pages, str):
        pages = [Page(1, pages)]
    return suggest(FigureIndex.of(pages), wanted_by(find_sheet(sheet))[key])


def figures(*arguments):
    return [(each.value, each.unit) for each in suggested(*arguments)]


@pytest.mark.parametrize(
    ("text", "sheet", "key", "best"),
    [
        ("The route length is 21 km. The average lead is 9 km.", METRO, "trip_length", (9, "km")),
        ("路線延長は21km。平均乗車距離は９ｋｍ。", METRO, "trip_length", (9, "km")),
        ("Daily ridership will be 4.8 lakh.", METRO, "passengers", (480_000, "persons/day")),
        ("It will have 483,000 boardings a day.", METRO, "passengers", (483_000, "persons/day")),
        ("Repayment takes 40 years. Project life: 30 years.", METRO, "years", (30, "yr")),
        ("償還期間は40年。評価期間は30年間。", METRO, "years", (30, "yr")),
        ("It uses 62 million kWh a year.", METRO, "project_electricity", (62e6, "kWh/yr")),
        ("In total it avoids 900,000 t CO2.", METRO, "study_result.reduction", (9e5, "t CO2e")),
        ("The city buys 300 buses for 12 routes.", "vehicle-fleet", "fleets.vehicles", (300, "")),
        (
            "削減量は約54,876トン/年CO2換算。",
            METRO,
            "study_result.reduction",
            (54_876, "t CO2e/yr"),
        ),
        (
            "Volume\t3.9\n(million person-km/day)",
            METRO,
            "passenger_km",
            (3.9, "million passenger km/day"),
        ),
        ("Degradation is 0.5% a year.", "solar-pv", "degradation", (0.5, "%")),
        (
            "Production is 900 t a year.",
            "industrial-efficiency",
            "project_output",
            (900, "unit/yr"),
        ),
    ],
)
def test_the_best_figure(text, sheet, key, best):
    assert figures(text, key, sheet)[0] == best


def test_the_key_names_the_scenario():
    text = "At present non-revenue water is 45%. The target for non-revenue water is 25%."
    assert figures(text, "baseline_loss", "water-supply")[0] == (45, "%")
    assert figures(text, "project_loss", "water-supply")[0] == (25, "%")


def test_an_input_without_words_is_found_by_its_label_in_either_language():
    with translation.override("ja"):
        found = figures(
            "Cover is 5%. The blowdown is 3%.", "boilers.blowdown", "coal-to-gas-boiler"
        )
    assert found[0] == (3, "%")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "Ridership in 2030 is in Table 12.",
        "Passengers pay USD 4,500,000.",
        "Passengers use 4,500,000 kWh.",
    ],
)
def test_what_cannot_be_the_figure_is_not_offered(text):
    assert figures(text, "passengers") == []


def test_each_value_is_offered_once_and_at_most_five():
    text = "Waste: 4,000 t/day. Waste: 1,460,000 t/yr. " + "Waste: 4,000 t/day. " * 3
    assert len(figures(text, "waste", "waste-treatment")) == 1
    text = " ".join(f"Waste is {n}00 t/day." for n in range(1, 9))
    assert len(figures(text, "waste", "waste-treatment")) == 5


def test_an_inferred_unit_or_an_ambiguous_number_is_not_certain():
    def is_certain(text):
        return suggested(text, "passengers")[0].is_certain

    assert is_certain("Ridership is 483,000 passengers a day.")
    assert not is_certain("Ridership is 483,000.")
    assert not is_certain("Ridership is 483.000 passengers a day.")


def test_a_long_sentence_is_cut_between_words_around_its_figure():
    text = "after 1,234,567 words " * 40 + "the mean trip is 9.5 km " + "and 7,654,321 more " * 40
    found = suggested(text, "trip_length")[0]
    assert len(found.quote) <= 300
    assert "mean trip is 9.5 km" in found.quote
    assert f" {found.quote} " in text
    assert text[found.start : found.end] == "9.5"


def test_rows_and_columns_are_found_by_their_place(tmp_path):
    by_column = [("Route length", "Average trip length"), ("21.3", "9.5"), ("km", "km")]
    written_by_column = "".join(
        at(40 + 150 * x, 700 - 14 * y, cell)
        for x, column in enumerate(by_column)
        for y, cell in enumerate(column)
    )
    table = lines("Year\tSpacing (km)\tTrip length (km)\n2030\t1.4\t8.5")
    first, second = read_pages(write_pdf(tmp_path / "a.pdf", written_by_column, table))
    found = suggested([first], "trip_length")[0]
    assert (found.value, found.label, found.is_certain) == (9.5, "Average trip length", True)
    assert figures([second], "trip_length")[0] == (8.5, "km")


def test_every_input_gets_only_units_that_it_accepts_from_a_stored_index():
    text = "Total energy, waste, area and water: 12 t/day, 3 GWh, 40%, 7 km, 500 ha, 9 years, 0.5."
    index = FigureIndex.from_bytes(FigureIndex.of([Page(1, text)]).to_bytes())
    offered = set()
    for sheet in all_sheets():
        for wanted in wanted_by(sheet).values():
            found = {each.unit for each in suggest(index, wanted)}
            assert found <= set(units.with_periods(units.offered_for(tuple(wanted.typical))))
            offered |= found
    assert {"t/day", "GWh/yr", "%", "ha"} <= offered


def test_the_command(tmp_path, capsys):
    study = write_pdf(tmp_path / "a.pdf", "", lines("It is long. The mean trip is 9.5 km."))
    call_command("figures", study, "--json", "--sheet", METRO)
    answer = json.loads(capsys.readouterr().out)
    assert answer["trip_length"] == [
        {
            "page": 2,
            "quote": "The mean trip is 9.5 km.",
            "value": 9.5,
            "unit": "km",
            "certain": True,
        }
    ]
    assert answer["years"] == answer["modes.share"] == answer["study_result.reduction"] == []
    with pytest.raises(SystemExit, match="2"):
        call_command("figures", study, "--sheet", "solar")
    assert "Did you mean “solar-pv”?" in capsys.readouterr().err
