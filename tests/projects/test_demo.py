from projects.demo.loading import load_demo
from projects.models import Calculation, Revision, Stage, State
from projects.queries.closing.lines import current_lines
from projects.queries.closing.movements import movements_since
from projects.reporting.models import Report


def test_the_demo_shows_every_state_and_stage_without_warnings(db):
    load_demo()
    assert set(Calculation.objects.values_list("state", flat=True)) == set(State.values)
    assert Calculation.objects.counted(Stage.COMPLETION).count() == 2
    assert not Revision.objects.exclude(warning_count=0).exists()
    report = Report.objects.get()
    [change] = movements_since(report, current_lines(report.fiscal_year))
    assert "co-financier" in change["causes"][0]["reason"]
    plant = Calculation.objects.get(title="New generating units")
    assert round(plant.approved_reduction) == 534_903
