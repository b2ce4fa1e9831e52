"""The warnings that are shown before a fiscal year is closed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.db.models import Q, QuerySet
from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _

from methodologies.engine.core.text import Label, join_labels, lazy_format
from methodologies.factors.editions import current_editions
from methodologies.factors.models import FactorEdition
from projects.editions.models import CitedRow
from projects.models import Calculation, Project, Stage, State
from projects.models.calculation import CalculationQuerySet
from projects.queries.closing.lines import counted_in
from projects.queries.details import public_name
from projects.queries.duplicates import duplicate_pairs
from projects.queries.phases import irregular_links
from projects.queries.sheet_kinds import SheetKind, sheet_kinds


class Item(NamedTuple):
    name: str
    url: str
    detail: Label
    reduction: float | None
    confidential: bool


class Concern(NamedTuple):
    label: Label
    items: list[Item]


@dataclass(frozen=True)
class Concerns:
    kinds: list[Concern]  # the usual kinds even if empty; no item is confidential
    in_confidential: bool  # neither their kind nor their number, which could single one out


def concerns(fiscal_year: int, duplicates: list[Item] | None = None) -> Concerns:
    """List the year's warnings. Pass `duplicates` to reuse a slow `likely_duplicates` result."""
    components = _listed(counted_in(fiscal_year))
    kinds = sheet_kinds()
    editions = FactorEdition.objects.defer("rows")
    wrong = editions.filter(erratum__isnull=False)
    superseded = editions.filter(erratum=None).exclude(pk__in=current_editions().values("pk"))
    if duplicates is None:
        duplicates = list(likely_duplicates(fiscal_year))
    found: dict[Label, Iterable[Item]] = {
        State.SUBMITTED.label: _pending(fiscal_year),
        _("Likely duplicates"): duplicates,
        _("Table editions marked as wrong"): _citing(components, wrong),
        _("Superseded table editions"): _citing(components, superseded),
        **{kind.label: _on_sheets(components, kinds, kind) for kind in SheetKind},
    }
    if links := list(_irregular_links(fiscal_year)):
        found[_("Links between phases that lack consent or share a phase")] = links
    listed = {label: list(items) for label, items in found.items()}
    return Concerns(
        kinds=[
            Concern(label, [item for item in items if not item.confidential])
            for label, items in listed.items()
        ],
        in_confidential=any(item.confidential for items in listed.values() for item in items),
    )


def _listed(calculations: CalculationQuerySet) -> CalculationQuerySet:
    return calculations.listed().order_by("-approved_reduction", "pk")


def _item(calculation: Calculation, detail: Label, reduction: float | None) -> Item:
    project = calculation.project
    name = f"{project.name} – {calculation.title}"
    return Item(name, calculation.get_absolute_url(), detail, reduction, project.confidential)


def _pending(fiscal_year: int) -> Iterator[Item]:
    waiting = Calculation.objects.filter(
        state=State.SUBMITTED,
        stage=Stage.APPRAISAL,
        project__fiscal_year=fiscal_year,
        project__cancelled=False,
    )
    for each in _listed(waiting):
        detail = _("An earlier revision counts") if each.is_counted else _("Not counted yet")
        yield _item(each, detail, each.latest_revision.reduction if each.latest_revision else None)


def likely_duplicates(fiscal_year: int) -> Iterator[Item]:
    """Yield likely duplicates. A pair is confidential if either of its projects is."""
    projects = Project.objects.filter(pk__in=counted_in(fiscal_year).values("project"))
    for project, other, grounds in duplicate_pairs(projects):
        detail = lazy_format(
            _("May repeat “%(other)s” of fiscal year %(year)s: %(grounds)s"),
            other=other.name,
            year=other.fiscal_year,
            grounds=join_labels(grounds),
        )
        hidden = project.confidential or other.confidential
        yield Item(project.name, project.get_absolute_url(), detail, None, hidden)


def _irregular_links(fiscal_year: int) -> Iterator[Item]:
    """Each is listed under its earlier phase, whose page offers the remedies."""
    for later in irregular_links():
        earlier = later.replaces or later.asks_to_replace
        assert earlier
        if fiscal_year not in (earlier.fiscal_year, later.fiscal_year):
            continue
        faults = {
            _("awaiting consent, so both count"): later.asks_to_replace_id,
            _("linked without consent"): later.lacks_consent,
            _("not its only successor"): later.has_rival,  # type: ignore[attr-defined]
        }
        detail = lazy_format(
            _("Later phase “%(name)s”: %(faults)s"),
            name=lazy(public_name, str)(later),
            faults=join_labels([fault for fault, applies in faults.items() if applies]),
        )
        # Listing it in the later phase's year alone would give that year away.
        hidden = earlier.confidential or (later.confidential and earlier.fiscal_year != fiscal_year)
        yield Item(earlier.name, earlier.get_absolute_url(), detail, None, hidden)


def _citing(components: QuerySet[Calculation], editions: Iterable[FactorEdition]) -> Iterator[Item]:
    by_name = {(each.table_key, each.name): each for each in editions}
    wanted = Q(pk__in=[])
    for table, name in by_name:
        wanted |= Q(table_key=table, edition_name=name)
    rows = CitedRow.objects.filter(wanted, revision__in=components.values("approved_revision"))
    cited: dict[int | None, list[Label]] = defaultdict(list)
    for revision, table, name in rows.values_list(
        "revision", "table_key", "edition_name"
    ).distinct():
        title = by_name[table, name].table.title
        cited[revision].append(lazy_format("%(title)s (%(name)s)", title=title, name=name))
    for each in components.filter(approved_revision__in=list(cited)):
        yield _item(each, join_labels(cited[each.approved_revision_id]), each.approved_reduction)


def _on_sheets(
    components: QuerySet[Calculation], kinds: Mapping[int, SheetKind], kind: SheetKind
) -> Iterator[Item]:
    for each in components.filter(
        methodology_version__in=[pk for pk in kinds if kinds[pk] == kind]
    ):
        yield _item(each, each.methodology_version.title, each.approved_reduction)
