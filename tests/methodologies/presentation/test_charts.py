import re

import pytest
from django.template import Context, Template

from methodologies.presentation import bars, plots
from methodologies.presentation.bars import Bar
from tests.support.presentation import plant, record_of


def extents(chart):
    return [[(float(s.x), float(s.width)) for s in row.segments] for row in chart.rows]


def test_negative_bars_run_left_of_the_axis():
    chart = bars.bar_chart([Bar("up", 300), Bar("down", -100), Bar("none", 0), Bar("tiny", 0.01)])
    assert extents(chart) == [[(25, 75)], [(0, 25)], [(25, 0)], [(25, 0.4)]]
    assert [row.shown for row in chart.rows] == ["300", "−100", "0", "0.01"]


def test_a_chart_of_nothing_or_of_zeros_is_drawn():
    assert extents(bars.bar_chart([])) == []
    assert extents(bars.bar_chart([Bar("none", 0)])) == [[(0, 0)]]


def test_the_reduction_is_the_gap_that_project_and_leakage_leave():
    sheet = record_of(plant())["sheet"]
    result = {"baseline": 200, "project": 100, "leakage": 20, "reduction": 80}
    assert extents(bars.result_chart(sheet, result)) == [
        [(0, 100)],
        [(0, 50)],
        [(50, 10)],
        [(60, 40)],
    ]


def test_removals_are_drawn_as_positive_with_the_project_first():
    sheet = {**record_of(plant())["sheet"], "removals": True}
    result = {"baseline": -10, "project": -100, "leakage": 20, "reduction": 70}
    rows = bars.result_chart(sheet, result).rows
    assert [row.shown for row in rows] == ["100", "10", "20", "70"]


def test_a_tornado_spreads_from_the_result():
    label = {"en": "Factor", "ja": "係数"}
    influence = {"label": label, "basis": "user", "range": "±5%", "at_lower": 130, "at_upper": 90}
    chart = bars.tornado_chart([influence], centre=100)
    assert extents(chart) == [[(25, 75), (0, 25)]]
    assert chart.rows[0].shown == "90 to 130"


@pytest.mark.parametrize(
    ("low", "high", "expected"),
    [
        (0, 93_971, [0, 20_000, 40_000, 60_000, 80_000, 100_000]),
        (-30, 0, [-30, -20, -10, 0]),
        (-1, 9, [-2, 0, 2, 4, 6, 8, 10]),
        (0, 0, [0, 1]),
    ],
)
def test_ticks_are_round_and_take_in_both_ends(low, high, expected):
    assert plots.ticks(low, high) == expected


@pytest.mark.parametrize("efficiency", [20, 31, 57], ids=["negative", "zero", "positive"])
def test_a_hundred_years_stay_inside_the_drawing(efficiency):
    record = record_of(plant(100, project_efficiency=efficiency))
    sheet, result = record["sheet"], record["result"]
    for plot in (plots.by_year(sheet, result), plots.cumulative(sheet, result, "Sum")):
        points = re.findall(r"[ML](-?[\d.]+) (-?[\d.]+)", plot.drawing)
        assert len(points) > 100
        assert all(0 <= float(x) <= plots.WIDTH for x, _y in points)
        assert all(0 <= float(y) <= plots.HEIGHT for _x, y in points)


def test_labels_stay_text():
    template = Template("{% load charts %}{% bar_chart bars caption %}")
    html = template.render(
        Context({"caption": "<i>", "bars": [Bar("<i>", 1, url='"><i>', note="<i>")]})
    )
    assert "<i>" not in html
