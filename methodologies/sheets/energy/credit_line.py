"""Supplementary: a bank lends to many small sub-projects that save or generate energy."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    About,
    Amount,
    Confirmed,
    Efficiency,
    Example,
    Factor,
    Lookup,
    Ratio,
    Rows,
    Section,
    Sheet,
    Source,
    Sources,
    Step,
    Text,
    Warn,
    total,
)
from methodologies.factors.tables import FUELS
from methodologies.sheets.blocks import study_words
from methodologies.sheets.blocks.common import ELECTRICITY, EQUIPMENT_LEAKAGE
from methodologies.sheets.blocks.electricity import GridFactor
from methodologies.sheets.blocks.fuels import FUEL_HINT, NCV_HINT, co2_factor_of
from methodologies.sheets.blocks.solar_yield import solar_yield
from methodologies.sheets.sectors import ENERGY

FROM_THE_BANK = Sources(
    (Source("project", _("The bank's pipeline, or loan applications")),),
    (Source("project", _("The bank's monitoring reports")),),
)

name = Text("name", _("Sub-project"))
count = Amount(
    "count",
    "n_i",
    "",
    _("Number of loans"),
    typical=(1, 200_000),
    default=1,
    sources=FROM_THE_BANK,
    hint=_("How many like this. The row's other figures are for one of them."),
)
solar = Amount(
    "solar",
    "P_i",
    "kW",
    _("Solar panels"),
    typical=(0.02, 20_000),
    default=0,
    sources=FROM_THE_BANK,
    hint=_("Their peak (DC) capacity."),
)
electricity = Amount(
    "electricity",
    "ES_i,y",
    "MWh/yr",
    _("Electricity saved"),
    typical=(0.02, 50_000),
    default=0,
    sources=FROM_THE_BANK,
    hint=_("Or generated from renewables other than these solar panels."),
)
fuel_saved = Amount(
    "fuel_saved",
    "FS_i,y",
    "t/yr",
    _("Fuel saved"),
    typical=(0.02, 20_000),
    default=0,
    sources=FROM_THE_BANK,
    hint=_("Not for switching fuels: the energy that takes its place is not deducted."),
    words=study_words.FUEL_USE,
)
fuel = Lookup("fuel", _("Fuel"), FUELS, hint=FUEL_HINT)
ncv = Factor(
    "ncv",
    "NCV_i",
    "GJ/t",
    _("Net calorific value"),
    typical=(1, 125),
    default=fuel.column("ncv"),
    positive=True,
    hint=NCV_HINT,
    words=study_words.CALORIFIC_VALUE,
)
co2_factor = co2_factor_of(fuel, "co2_factor", "COEF_i", _("Fuel emission factor"))
asked = [name, count, solar, electricity, fuel_saved, fuel]
subprojects = Rows(
    "subprojects",
    _("Sub-projects"),
    [*asked, ncv, co2_factor],
    required=True,
    main=asked,
    hint=_(
        "One row for each loan or kind of loan. The bank's list can be pasted from a spreadsheet."
    ),
)
sample_share = Efficiency(
    "sample_share",
    "s",
    _("Share of the lending that the rows stand for"),
    typical=(5, 100),
    default=100,
    sources=FROM_THE_BANK,
    prominent=True,
    hint=_("If the rows are a sample, the result is scaled up to all the lending."),
)
grid = GridFactor("consumption", symbol="EF_elec,y")

power = (solar * solar_yield).to("MWh/yr") + electricity
listed = total(
    Step(
        "BE_i,y",
        "t CO2/yr",
        _("Emissions that these sub-projects avoid"),
        count * (power * grid.factor + fuel_saved * ncv * co2_factor),
    )
)
counted_twice = Warn(
    (solar > 0) & (electricity > 0),
    electricity,
    _(
        "This row also has solar panels, whose output is counted already. Check that it is not "
        "entered twice."
    ),
)

SHEET = Sheet(
    key="credit-line",
    sector=ENERGY,
    standing="supplementary",
    title=_("Credit line: many small energy sub-projects"),
    conditions=[
        Confirmed(
            "small_loans",
            _(
                "A bank lends the funds to many small sub-projects that save energy or generate "
                "renewable power."
            ),
        ),
        Confirmed(
            "no_switching",
            _(
                "The savings are for the same output, and no sub-project switches to another fuel "
                "or to electricity."
            ),
        ),
        Confirmed(
            "fair_sample", _("The rows are typical of all the lending."), only=sample_share < 1
        ),
    ],
    sections=[
        Section(_("The lending"), subprojects, counted_twice, sample_share, solar_yield),
        Section(ELECTRICITY, grid),
    ],
    baseline=listed / sample_share,
    project=0,
    ratios=[
        Ratio(
            "reduction_per_loan",
            "t CO2e/yr",
            _("Reduction per loan listed"),
            of=listed,
            per=total(count),
        )
    ],
    example=Example(
        _("A development bank's loans to small factories"),
        country="BD",
        inputs={
            "subprojects": [
                {"name": _("Rooftop solar"), "count": 35, "solar": 400},
                {"name": _("Efficient looms"), "count": 22, "electricity": 610},
                {
                    "name": _("Boiler economisers"),
                    "count": 14,
                    "fuel_saved": 95,
                    "fuel": "natural_gas",
                },
            ],
        },
    ),
    about=About(
        origin=_(
            "Energy saved × emission factor, a simpler method of the kind that section 3.1.2 of "
            "Climate-FIT 1.0 allows"
        ),
        typical_project=_(
            "A two-step loan finances rooftop solar and efficient equipment at many firms, too "
            "small to calculate one by one."
        ),
        baseline=_("the firms go on using the grid electricity and fuel that the loans save"),
        boundary=_(
            "The grid electricity and fuel that the sub-projects save. The savings are net, so "
            "project emissions are 0."
        ),
        leakage=EQUIPMENT_LEAKAGE,
        keywords=_(
            "credit line, two-step loan, financial intermediary, on-lending, bank, green finance, "
            "sub-projects, sub-loans, SME, small businesses, rooftop solar, energy efficiency "
            "loans"
        ),
        neighbours={
            "industrial-efficiency": _("One factory's energy use is known before and after."),
            "industrial-fuel-switch": _("A sub-project switches fuels."),
            "solar-pv": _("The project is one solar plant."),
        },
    ),
)
