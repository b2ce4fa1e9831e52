import pytest

from methodologies.calculation import calculate
from methodologies.sheets import find_sheet
from methodologies.studies.checking import Study, check_citations
from methodologies.studies.figure_index import FigureIndex
from methodologies.studies.reading import read_pages
from methodologies.studies.suggestions import suggest
from methodologies.studies.wanted import wanted_by
from projects.demo.study import study_pdf

pytestmark = pytest.mark.slow

SHEET, DIGEST = "passenger-modal-shift", "0" * 64
MODES = {
    "asia_bus": 48,
    "asia_car": 18,
    "asia_three_wheeler_cng": 14,
    "asia_motorcycle": 8,
    "none": 12,
}


@pytest.mark.parametrize(
    ("language", "riders", "unit"),
    [
        ("en", (483_000, 920_000, 1_300_000), "persons/day"),
        ("ja", (483, 920, 1300), "1000 persons/day"),
    ],
)
def test_the_metro_can_be_entered_from_suggestions_alone(tmp_path, language, riders, unit):
    (path := tmp_path / "study.pdf").write_bytes(study_pdf(language))
    pages = list(read_pages(path))
    assert [bool(page.text) for page in pages] == [True] * 29 + [False]
    index, wanted = FigureIndex.of(pages), wanted_by(find_sheet(SHEET))

    def cited(key, unit, *values):
        offered = {(each.value, each.unit): each for each in suggest(index, wanted[key])}
        assert set(list(offered)[: len(values)]) == {(value, unit) for value in values}
        chosen = (offered[value, unit] for value in values)
        return [{"document": DIGEST, "page": each.page, "quote": each.quote} for each in chosen]

    cited("years", "yr", 30)
    shares = zip(MODES.items(), cited("modes.share", "%", *MODES.values()), strict=True)
    inputs = {
        "passengers": {
            "milestones": dict(zip(("2030", "2040", "2050"), riders, strict=True)),
            "unit": unit,
            "citations": cited("passengers", unit, *riders),
        },
        "trip_length": {"value": 9.5, "citations": cited("trip_length", "km", 9.5)},
        "modes": [
            {"mode": mode, "share": {"value": share, "citations": [citation]}}
            for (mode, share), citation in shares
        ],
        "project_electricity": {
            "milestones": {"2030": 62, "2050": 118},
            "unit": "GWh/yr",
            "citations": cited("project_electricity", "GWh/yr", 62, 118),
        },
    }
    claim = {"reduction": 56_448, "citations": cited("study_result.reduction", "t CO2e/yr", 56_448)}
    header = {"methodology": SHEET, "country": "BD", "first_year": 2030, "years": 30}
    outcome = calculate({**header, "inputs": inputs, "study_result": claim})

    assert round(outcome.result.reduction) == 56_448
    checked = check_citations(outcome, {DIGEST: Study(pages)})
    assert [each.found for each in checked] == [each.count for each in checked]
    assert sum(each.found for each in checked) == 12
