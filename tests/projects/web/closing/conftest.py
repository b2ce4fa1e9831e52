from types import SimpleNamespace

import pytest

from projects.accounts.models import Role
from tests.support.api import Api
from tests.support.plants import gas_plant, wastewater_plant
from tests.support.records import make_approved, make_project
from tests.support.users import make_user


@pytest.fixture
def office(db):
    return make_user(Role.OFFICE, full_name="Cleo Office")


@pytest.fixture
def api(office):
    return Api(office)


@pytest.fixture
def year(project, officer, reviewer):
    """Fiscal 2025: 40,392 and 20,196 t a year in the open, and 4,039.2 and 249.2 in confidence."""
    hanoi = make_project(officer, name="Hanoi", country="VN", reference="VN-7", jica_share=50)
    secret = make_project(
        officer,
        name="Hidden Valley",
        country="KE",
        reference="KE-9",
        confidential=True,
        reviewers=[reviewer],
    )
    make_approved(make_project(name="Next year", reference="BD-2", fiscal_year=2026))

    def approved(project, document, title):
        return make_approved(project, document, title=title, reviewer=reviewer)

    return SimpleNamespace(
        meghna=approved(project, gas_plant(100_000), "Unit 1"),
        hanoi=approved(hanoi, gas_plant(50_000) | {"first_year": 2030}, "Turbine"),
        secret=approved(
            secret, gas_plant(2_500, before=10) | {"first_year": 2077}, "Secret engine"
        ),
        lagoon=approved(secret, wastewater_plant("AR5"), "Secret lagoon"),
    )
