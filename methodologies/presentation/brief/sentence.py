"""The result in one sentence, for an appraisal document."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from methodologies.engine.core.text import localized
from methodologies.engine.schema import Record, SheetRecord
from methodologies.presentation.overview import Overview
from methodologies.presentation.results import rounded


def sentence(record: Record) -> str:
    """The figure to three digits, its period and its method, in the active language."""
    overview = Overview(record)
    if record["years"] > 1:
        text = _(
            "%(subject)s is estimated at about %(mean)s t CO₂e a year on average over %(period)s, "
            "or about %(total)s t CO₂e in total, using %(method)s."
        )
    elif "first_year" in record:
        text = _("%(subject)s is estimated at about %(mean)s t CO₂e in %(year)s, using %(method)s.")
    else:
        text = _("%(subject)s is estimated at about %(mean)s t CO₂e a year, using %(method)s.")
    return (
        text
        % {
            "subject": _subject(record),
            "mean": rounded(abs(overview.headline.value)),
            "total": rounded(abs(overview.total)),
            "period": overview.period,
            "year": record.get("first_year"),
            "method": _method(record["sheet"]),
        }
        + _target(record)
        + _added(record)
        + _baseline(record)
        + _inventory(record)
    )


def _target(record: Record) -> str:
    if (target := Overview(record).target) is None:
        return ""
    figure = target.figures[-1].value
    if (figure < 0) == (record["result"]["reduction"] < 0):
        text = _(" In the target year, %(year)s, it is about %(figure)s t CO₂e.")
    elif figure < 0:
        text = _(" In the target year, %(year)s, emissions rise by about %(figure)s t CO₂e.")
    else:
        text = _(" In the target year, %(year)s, emissions fall by about %(figure)s t CO₂e.")
    return text % {"year": target.number, "figure": rounded(abs(figure))}


def _baseline(record: Record) -> str:
    """The baseline's scenario, which an old record lacks, and its figure beside the project's."""
    sheet = record["sheet"]
    if sheet.get("claims_no_reduction"):
        return ""
    if sheet["removals"]:
        text = _(
            " Yearly removals are about %(baseline)s t CO₂e in the baseline and about "
            "%(project)s t with the project."
        )
    else:
        text = _(
            " Yearly emissions are about %(baseline)s t CO₂e in the baseline and about "
            "%(project)s t with the project."
        )
    text %= {each.part: rounded(each.value) for each in Overview(record).figures}
    if scenario := sheet.get("baseline_scenario"):
        return _(" In the baseline, %(scenario)s.") % {"scenario": localized(scenario)} + text
    return text


def _added(record: Record) -> str:
    if not (added := record["result"].get("added")):
        return ""
    if added > 0:
        text = _(" This counts about %(added)s t CO₂e a year avoided outside the method.")
    else:
        text = _(" This counts about %(added)s t CO₂e a year emitted outside the method.")
    return text % {"added": rounded(abs(added))}


def _inventory(record: Record) -> str:
    if not (inventory := record.get("inventory")):
        return ""
    text = _(
        " Of the yearly figure, about %(direct)s t is direct (scope 1) and about %(power)s t is "
        "from electricity (scope 2)."
    )
    if inventory["construction"]["value"]:
        text += _(" Construction emits about %(once)s t CO₂e more, once.")
    return text % {
        "direct": rounded(inventory["scope_1"]["value"]),
        "power": rounded(inventory["scope_2"]["value"]),
        "once": rounded(inventory["construction"]["value"]),
    }


def _subject(record: Record) -> str:
    if record["sheet"].get("claims_no_reduction"):
        return pgettext("sentence", "The project's output of greenhouse gases")
    if record["result"]["reduction"] < 0:
        return pgettext("sentence", "The increase in greenhouse-gas emissions")
    if record["sheet"]["removals"]:
        return pgettext("sentence", "The net removal of greenhouse gases")
    return pgettext("sentence", "The reduction in greenhouse-gas emissions")


def _method(sheet: SheetRecord) -> str:
    methods = {
        "original": _("the method “%(title)s” of JICA Climate-FIT (Mitigation) %(version)s"),
        "reconstructed": _(
            "a reconstruction of the method “%(title)s” of JICA Climate-FIT (Mitigation)"
        ),
    }
    text = methods.get(sheet["standing"], _("the method “%(title)s”, version %(version)s"))
    return text % {"title": localized(sheet["title"]), "version": sheet["version"]}
