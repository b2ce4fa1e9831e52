"""J-VER's third condition: low profitability, shown by any one of three optional tests."""

from django.utils.translation import gettext_lazy as _

from methodologies.engine.vocabulary import (
    ONE_YEAR,
    PLANNED_THEN_MEASURED,
    Amount,
    Checked,
    Confirmed,
    Constant,
    Factor,
    Label,
    Number,
    Predicate,
    Section,
    Step,
    Warn,
)
from methodologies.sheets.blocks.checks import out_of_proportion

YEN_A_YEAR = (50_000, 2_000_000_000)


def _price(key: str, symbol: str, unit: str, label: Label, hint: Label) -> Factor:
    typical = {"yen/GJ": (50, 15_000), "yen/t": (300, 100_000)}[unit]
    return Factor(
        key, symbol, unit, label, typical=typical, sources=PLANNED_THEN_MEASURED, hint=hint
    )


biomass_cost = _price(
    "biomass_cost",
    "P_wood",
    "yen/GJ",
    _("Test 1: cost of the wood"),
    _("Price divided by heating value, at the time the project was decided or began."),
)
fossil_cost = _price(
    "fossil_cost",
    "P_fossil",
    "yen/GJ",
    _("Test 1: cost of the fossil fuel"),
    _("The test is met if the wood costs more."),
)
investment = Amount(
    "investment",
    "I",
    "yen",
    _("Test 2: investment"),
    typical=(500_000, 10_000_000_000),
    hint=_(
        "The test is met if the payback period is three years or more, or the investment is never "
        "recovered."
    ),
)
annual_saving = Amount(
    "annual_saving",
    "S",
    "yen/yr",
    _("Test 2: annual fuel cost savings"),
    typical=YEN_A_YEAR,
    by_year=False,
    hint=_("Fossil fuel cost saved minus the cost of the wood. Enter 0 if the wood costs more."),
)
subsidy = Amount(
    "subsidy",
    "I_sub",
    "yen",
    _("Test 2: subsidy"),
    typical=(100_000, 10_000_000_000),
    default=0,
    hint=_("Deducted from the investment."),
)
annual_running_cost = Amount(
    "annual_running_cost",
    "OC",
    "yen/yr",
    _("Test 2: annual operating cost"),
    typical=YEN_A_YEAR,
    default=0,
    by_year=False,
    hint=_("Labour and similar costs, excluding fuel."),
)
sale_price = _price(
    "sale_price",
    "P_sale",
    "yen/t",
    _("Test 3: sale price of the wood"),
    _("What the boiler's operator pays. The test is met if this is below the cost."),
)
production_cost = _price(
    "production_cost",
    "P_cost",
    "yen/t",
    _("Test 3: production cost of the wood"),
    _("Extraction, chipping and transport, up to the sale."),
)
PAIRS = [(biomass_cost, fossil_cost), (investment, annual_saving), (sale_price, production_cost)]


def _both_given(first: Number, second: Number) -> Predicate:
    # `&` stops at a blank; the `|` before it keeps the second box on offer.
    return (first.given | second.given) & first.given & second.given


has_costs, has_investment, has_prices = (_both_given(*pair) for pair in PAIRS)
is_tested = has_costs | has_investment | has_prices

outlay, net_saving = investment - subsidy, annual_saving - annual_running_cost
payback = Step("PB", "yr", _("Payback period"), outlay / net_saving)
slow_payback = (net_saving <= 0) | (outlay >= Constant(3, "yr") * net_saving)

CONDITIONS: list[Checked | Confirmed] = [
    Checked(
        "low_profitability",
        _("The project has low profitability: at least one of the three tests is met."),
        (has_costs & (biomass_cost > fossil_cost))
        | (has_investment & slow_payback)
        | (has_prices & (sale_price < production_cost)),
        biomass_cost,
        only=is_tested,
    ),
    Confirmed(
        "low_profitability_shown",
        _(
            "The project has low profitability. Confirm this, or fill in one of the three tests "
            "below."
        ),
        only=~is_tested,
    ),
]
PAYBACK = (has_investment & (net_saving > 0), payback)

_half = _("This test needs both figures, and is skipped until the other is entered.")
_above = _(
    "This is more than the whole investment, %(investment)s. Check both figures and their units."
)
_years = _(
    "The investment equals %(ratio)s of these savings, which is unlikely. Check both figures and "
    "their units."
)
SECTION = Section(
    _("Low profitability (optional tests)"),
    *(biomass_cost, fossil_cost, investment, annual_saving, subsidy, annual_running_cost),
    *(sale_price, production_cost),
    Warn(subsidy > investment, subsidy, _above, investment=investment),
    Warn(
        annual_running_cost * ONE_YEAR > investment,
        annual_running_cost,
        _above,
        investment=investment,
    ),
    out_of_proportion(annual_saving, investment, annual_saving, "yr", (0.2, 200), _years),
    *(
        Warn(one.given & ~other.given, one, _half)
        for pair in PAIRS
        for one, other in (pair, pair[::-1])
    ),
)
