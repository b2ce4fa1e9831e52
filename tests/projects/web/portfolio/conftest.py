import pytest

from tests.support.plants import gas_plant, wastewater_plant
from tests.support.records import make_approved, make_project


@pytest.fixture
def portfolio(project, officer):
    """Four components, with yearly reductions of 40,392, 222.5, 20,196 (for 3 years) and 249.2."""
    hanoi = make_project(
        officer,
        name="Hanoi Utilities",
        country="VN",
        reference="VN-7",
        fiscal_year=2027,
        assistance="grant",
    )
    return [
        make_approved(project, gas_plant(100_000), title="Unit 1"),
        make_approved(project, wastewater_plant("AR4"), title="Outfall"),
        make_approved(hanoi, gas_plant(50_000) | {"years": 3, "country": "VN"}, title="Turbine"),
        make_approved(hanoi, wastewater_plant("AR5") | {"country": "VN"}, title="Lagoon"),
    ]
