"""The settings at the top of a calculation file, each with its label, default and parser."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal, TypeAlias

from django.utils.functional import lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from methodologies.engine.core.countries import WORLD, country_names
from methodologies.engine.core.limits import MAX_YEARS
from methodologies.engine.core.numbers import parse_number
from methodologies.engine.core.numerals import normalize
from methodologies.engine.core.paths import CONDITIONS
from methodologies.engine.core.study import STUDY_RESULT, StudyResult
from methodologies.engine.core.text import (
    InputError,
    Label,
    excerpt,
    join_labels,
    lazy_format,
    unknown_key_message,
)

Stage: TypeAlias = Literal["appraisal", "completion"]

GWP_SETS = ("SAR", "AR4", "AR5", "AR6")
DEFAULT_GWP = "AR4"
FIRST_YEARS = (1990, 2100)
TARGET_YEARS = (FIRST_YEARS[0], FIRST_YEARS[1] + MAX_YEARS - 1)


@dataclass(frozen=True, eq=False, kw_only=True)
class Setting:
    """A top-level key of a calculation file. It is also an attribute of `Header`."""

    key: str
    label: Label
    default: Any
    json_schema: Mapping[str, Any]
    parse: Callable[[object], Any]
    """Parses the file's value, which is never blank. Raises InputError."""
    hint: Label = ""
    options: Callable[[], Mapping[str, Label]] | None = None
    """The values to choose from; None for a number."""
    table: str = ""
    """The key of a factor table. The setting applies only to a sheet that reads it."""
    is_addition: bool = False
    """Whether few calculations have it, so that pages show it only where it is used."""
    falls_back_on: Setting | None = None
    """The setting that selects a table's row while this one is blank."""
    stage: Stage | None = None
    """The only stage at which it is asked, if any."""
    after_completion: tuple[Label, Label] | None = None
    """Its label and hint after completion, where they differ."""

    def is_asked_at(self, stage: str) -> bool:
        return self.stage in (None, stage)

    def label_at(self, stage: str) -> Label:
        return self._wording(stage)[0]

    def hint_at(self, stage: str) -> Label:
        return self._wording(stage)[1]

    def _wording(self, stage: str) -> tuple[Label, Label]:
        return (stage == "completion" and self.after_completion) or (self.label, self.hint)

    def display(self, value: object) -> Label:
        """The value for people to read, in the language that is active when it is shown."""
        return _lazy_display(self, value)


def _display(setting: Setting, value: object) -> str:
    text = "" if value is None else str(value)
    return str(setting.options().get(text, text)) if setting.options else text


_lazy_display = lazy(_display, str)


def one_of(written: object, known: tuple[str, ...]) -> object:
    if written not in known:
        raise InputError(unknown_key_message(written, known))
    return written


def _parse_country(written: object) -> str:
    code = str(written).strip().upper()
    if code not in WORLD:
        message = _("“%(text)s” is not a country code. Use the two ISO letters, such as BD.")
        raise InputError(lazy_format(message, text=excerpt(written)))
    return code


def _parse_years(written: object) -> int:
    years, percent = parse_number(written)
    if percent or not years.is_integer() or not 1 <= years <= MAX_YEARS:
        message = _("Enter a whole number of years from 1 to %(most)s.")
        raise InputError(lazy_format(message, most=MAX_YEARS))
    return int(years)


def parse_calendar_year(written: object, earliest: int, latest: int) -> int:
    """Parse a calendar year, also in the forms FY2030 and 2030年度."""
    text = re.sub(r"(?i)^FY ?|年度?$", "", normalize(str(written)[:20])).removesuffix(".0")
    if not re.fullmatch("[0-9]{4}", text) or not earliest <= int(text) <= latest:
        message = _("“%(text)s” is not a calendar year from %(earliest)s to %(latest)s.")
        raise InputError(
            lazy_format(message, text=excerpt(written), earliest=earliest, latest=latest)
        )
    return int(text)


_STAGES: dict[str, Label] = {
    "appraisal": pgettext_lazy("stage", "At appraisal"),
    "completion": pgettext_lazy("stage", "After completion"),
}

COUNTRY = Setting(
    key="country",
    label=_("Country"),
    hint=_("Country defaults, such as the grid emission factor, follow this choice."),
    default="",
    parse=_parse_country,
    options=country_names,
    json_schema={"type": "string", "pattern": "^[A-Z]{2}$"},
)
FIRST_YEAR = Setting(
    key="first_year",
    label=_("First year of operation"),
    hint=_("The calendar year in which it opens, not the fiscal year of the loan."),
    after_completion=(_("Measured from"), _("The first calendar year that was measured.")),
    default=None,
    parse=lambda written: parse_calendar_year(written, *FIRST_YEARS),
    json_schema={"type": "integer", "minimum": FIRST_YEARS[0], "maximum": FIRST_YEARS[1]},
)
OPENED_IN = replace(
    FIRST_YEAR,
    key="opened_in",
    label=_("Opened in"),
    hint=_("The calendar year in which it opened. If blank, the first year measured."),
    after_completion=None,
    stage="completion",
)
OPENING_AT_APPRAISAL = _("Only a calculation after completion takes a year of opening.")
OPENING_AFTER_START = _("Give a first year measured that is not before the year of opening.")
YEARS = Setting(
    key="years",
    label=pgettext_lazy("answers", "Years covered"),
    hint=_("With more than one, an amount can differ by year. The result is the yearly mean."),
    default=1,
    parse=_parse_years,
    json_schema={"type": "integer", "minimum": 1, "maximum": MAX_YEARS},
)
TARGET_YEAR = Setting(
    key="target_year",
    label=_("Target year"),
    hint=_("The one year that the appraisal quotes, often two years after completion."),
    default=None,
    parse=lambda written: parse_calendar_year(written, *TARGET_YEARS),
    json_schema={"type": "integer", "minimum": TARGET_YEARS[0], "maximum": TARGET_YEARS[1]},
    is_addition=True,
)
GRID_COUNTRY = Setting(
    key="grid_country",
    label=_("Country of the grid"),
    hint=_("If another country’s grid takes or supplies the power. It selects the default factor."),
    default="",
    parse=_parse_country,
    options=country_names,
    json_schema=COUNTRY.json_schema,
    table="grid_factors",
    is_addition=True,
    falls_back_on=COUNTRY,
)
COUNTRIES = (COUNTRY, GRID_COUNTRY)
GWP_SET = Setting(
    key="gwp",
    label=_("GWP set"),
    hint=_(
        "The IPCC report whose global warming potentials (GWP) turn methane and nitrous oxide into "
        "CO₂e."
    ),
    default=DEFAULT_GWP,
    parse=lambda written: one_of(str(written).strip().upper(), GWP_SETS),
    options=lambda: {key: key for key in GWP_SETS},
    json_schema={"enum": list(GWP_SETS)},
    table="gwp",
)
STAGE = Setting(
    key="stage",
    label=_("Stage"),
    default="appraisal",
    parse=lambda written: one_of(written, tuple(_STAGES)),
    options=lambda: _STAGES,
    json_schema={"enum": list(_STAGES)},
)

SETTINGS = {
    each.key: each
    for each in (COUNTRY, OPENED_IN, FIRST_YEAR, YEARS, GWP_SET, TARGET_YEAR, GRID_COUNTRY, STAGE)
}
EDITABLE_SETTINGS = {key: each for key, each in SETTINGS.items() if each is not STAGE}
"""Every setting but the stage, which is fixed when a calculation is created."""

ASK_CHOICES = "ask_choices"
"""Set in a new draft: a choice that is declared with `ask=True` then has no default."""

TOP_LEVEL_KEYS = (
    "format",
    "methodology",
    "version",
    *SETTINGS,
    STUDY_RESULT,
    ASK_CHOICES,
    CONDITIONS,
    "inputs",
)


def calendar_year_name(year: int) -> Label:
    return lazy_format(pgettext_lazy("calendar year", "%(year)s"), year=year)


@dataclass
class Header:
    """The parsed settings of a calculation file.

    A setting that cannot be parsed keeps its default, so that the inputs are still checked.
    """

    country: str = COUNTRY.default
    years: int = YEARS.default
    gwp: str = GWP_SET.default
    stage: Stage = STAGE.default
    conditions: dict[str, bool] = field(default_factory=dict)
    first_year: int | None = FIRST_YEAR.default
    ask_choices: bool = False
    opened_in: int | None = OPENED_IN.default
    target_year: int | None = TARGET_YEAR.default
    grid_country: str = GRID_COUNTRY.default
    study_result: StudyResult | None = None

    @property
    def earlier_years(self) -> int:
        """The years of operation before the period. They are calculated, but not reported."""
        return max(self.first_year - self.opened_in, 0) if self.first_year and self.opened_in else 0

    @property
    def span(self) -> int:
        """The years from the opening to the end of the period: the length of a yearly value."""
        return self.earlier_years + self.years

    def from_opening(self) -> Header:
        """This header, with its period extended back to the opening."""
        first_year = self.opened_in if self.earlier_years else self.first_year
        return replace(self, first_year=first_year, years=self.span, opened_in=None)

    def check_opening(self) -> None:
        """Raise InputError if the year of opening contradicts the other settings."""
        if self.opened_in is None:
            return
        if not OPENED_IN.is_asked_at(self.stage):
            raise InputError(OPENING_AT_APPRAISAL)
        if self.first_year is None or self.first_year < self.opened_in:
            raise InputError(OPENING_AFTER_START)

    def settings(self) -> dict[str, Any]:
        """The settings that have a value, as a calculation file holds them."""
        settings = {key: value for key in SETTINGS if (value := getattr(self, key))}
        study = {STUDY_RESULT: self.study_result.written()} if self.study_result else {}
        return settings | study

    def place_of(self, year: int) -> int | None:
        """A calendar year's place in the period, from 1. None if it has none."""
        if self.first_year is None or not 0 <= year - self.first_year < self.years:
            return None
        return year - self.first_year + 1

    def year_name(self, place: int) -> Label:
        """The year at `place`, counted from 1: "2030", or "Year 1" without a first year."""
        if self.first_year is None:
            return lazy_format(_("Year %(number)s"), number=place)
        return calendar_year_name(self.first_year + place - 1)

    def years_name(self, first: int, last: int) -> Label:
        """A run of years, counted from 1: "2030–2034", or "Years 1–5" without a first year."""
        if first == last:
            return self.year_name(first)
        if self.first_year is None:
            return lazy_format(_("Years %(first)s–%(last)s"), first=first, last=last)
        text, before = pgettext_lazy("calendar year", "%(first)s–%(last)s"), self.first_year - 1
        return lazy_format(text, first=before + first, last=before + last)

    def in_years(self, message: Label, places: Sequence[int]) -> Label:
        """Prefix a message with the years that it concerns, given as ascending places from 1."""
        starts = [place for place in places if place - 1 not in places]
        ends = [place for place in places if place + 1 not in places]
        runs = [self.years_name(*run) for run in zip(starts, ends, strict=True)]
        years = join_labels(runs[:3] + ["…"] * (len(runs) > 3))
        return lazy_format(_("%(name)s: %(detail)s"), name=years, detail=message)

    def table_key(self, setting: Setting) -> str:
        """The setting's value as the factor tables spell it."""
        value = str(getattr(self, setting.key))
        if not value and setting.falls_back_on:
            return self.table_key(setting.falls_back_on)
        return value.lower() if setting in COUNTRIES else value
