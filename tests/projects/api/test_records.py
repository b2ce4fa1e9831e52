import pytest

from projects.accounts.models import Role
from projects.models import Calculation, StoredPdf
from projects.queries.drafts import calculate_draft
from tests.support import pdfs, records
from tests.support.api import Api, faults
from tests.support.users import make_user

pytestmark = pytest.mark.django_db

PARTICULARS = {"name": "発電所改修", "country": "BD", "assistance": "loan", "fiscal_year": 2026}


@pytest.fixture
def project():
    return records.make_project()


@pytest.fixture
def api(project):
    return Api(records.owner_of(project))


def start(api, project, document):
    return api.post(f"projects/{project.pk}/calculations", {"document": document})


def test_a_document_without_years_covers_one_as_it_does_in_a_file(api, project):
    document = {"methodology": "landfill-gas", "inputs": {}}
    draft = Calculation.objects.get(pk=start(api, project, document).json()["id"])
    assert calculate_draft(draft).heading.years == 1


def test_from_a_new_project_to_an_approved_total():
    officer, reviewer = Api(make_user()), Api(make_user(Role.REVIEWER))
    project = officer.post("projects", PARTICULARS).json()
    body = {"document": records.power_plant(project_efficiency=55)}
    draft = officer.post(f"projects/{project['id']}/calculations", body).json()
    route = f"calculations/{draft['id']}"
    first = officer.post(f"{route}/submit", {"lock": draft["lock"]}).json()
    assert [each["id"] for each in reviewer.get("review-queue").json()["items"]] == [draft["id"]]
    reviewer.post(f"revisions/{first['id']}/decision", {"ruling": "returned", "comment": "57%"})

    lock = officer.get(route).json()["lock"]
    draft = officer.put(route, {"lock": lock, "document": records.power_plant()}).json()
    second = officer.post(f"{route}/submit", {"lock": draft["lock"]}).json()
    approved = reviewer.post(f"revisions/{second['id']}/decision", {"ruling": "approved"}).json()

    assert round(approved["record"]["result"]["reduction"]) == 534_903
    pdf = officer.get(f"revisions/{second['id']}/pdf", {"lang": "ja"}).content
    assert pdf == StoredPdf.objects.get(language="ja").content
    assert "534,903" in pdfs.text(pdf)
    revisions = officer.get(f"{route}/revisions").json()["items"]
    assert [(each["number"], each["status"]) for each in revisions] == [
        (1, "returned"),
        (2, "approved"),
    ]
    [total] = officer.get(f"projects/{project['id']}").json()["totals"]
    portfolio = officer.get("portfolio", {"country": "BD"}).json()
    assert round(total["reduction"]) == round(portfolio["overall"]["reduction"]) == 534_903
    assert officer.get("portfolio", {"stage": "completion"}).json()["overall"]["components"] == 0
    assert officer.post(f"{route}/reopen").json()["state"] == "draft"


def test_an_incomplete_draft_is_kept_but_not_submitted(api, project):
    draft = start(api, project, {"methodology": "power-efficiency"}).json()
    assert draft["check"]["result"] is None
    assert "generation" in [error["input"] for error in draft["check"]["errors"]]
    route = f"calculations/{draft['id']}"
    assert "generation" in faults(api.post(f"{route}/submit", {"lock": draft["lock"]}))
    assert "no result" in faults(api.get(f"{route}/pdf"), 409)[""]
    assert api.delete(route).status_code == 204
    assert not Calculation.objects.exists()


def test_an_impossible_value_changes_nothing(api, project):
    assert "generation" in faults(start(api, project, records.power_plant(generation=-1)))
    assert not Calculation.objects.exists()
    draft = start(api, project, records.power_plant()).json()
    route, mistaken = f"calculations/{draft['id']}", records.power_plant(generaton=5)
    refusal = faults(api.put(route, {"lock": draft["lock"], "document": mistaken}))
    assert "Did you mean “generation”" in refusal["generaton"]
    assert api.get(route).json() == draft


def test_a_warning_needs_its_reason(api, project):
    draft = start(api, project, records.power_plant(baseline_efficiency=12)).json()
    [warning] = draft["check"]["warnings"]
    route, body = f"calculations/{draft['id']}/submit", {"lock": draft["lock"]}
    assert warning["reason_key"] in faults(api.post(route, body))
    revision = api.post(route, body | {"reasons": {warning["reason_key"]: "Measured."}}).json()
    assert [each["reason"] for each in revision["reasons"]] == ["Measured."]


def test_a_stale_lock_is_a_conflict(api, project):
    draft = start(api, project, records.power_plant()).json()
    route, body = f"calculations/{draft['id']}", {"lock": draft["lock"]}
    assert api.put(route, body | {"document": records.power_plant(generation=1e6)}).json()["lock"]
    assert faults(api.put(route, body | {"document": records.power_plant()}), 409)

    renamed = api.patch(f"projects/{project.pk}", {"lock": 0, "name": "Renamed"}).json()
    assert (renamed["name"], renamed["country"]) == ("Renamed", "BD")
    assert faults(api.patch(f"projects/{project.pk}", {"lock": 0, "name": "Again"}), 409)


def test_nobody_approves_their_own_work():
    reviewer = make_user(Role.REVIEWER)
    revision = records.make_submitted(by=reviewer).latest_revision
    response = Api(reviewer).post(f"revisions/{revision.pk}/decision", {"ruling": "approved"})
    assert "another reviewer" in faults(response, 403)[""]


def test_a_confidential_project_is_in_no_list_or_total():
    calculation = records.make_approved(records.make_project(confidential=True))
    outsider = Api(make_user(Role.ADMINISTRATOR))
    assert outsider.get("projects").json()["items"] == []
    assert outsider.get("portfolio").json()["overall"]["components"] == 0
    assert faults(outsider.get(f"calculations/{calculation.pk}"), 404)


def test_pages_through_a_list(api, project):
    later = [records.make_project(name=f"Line {number}").pk for number in range(2)]
    first = api.get("projects", {"page_size": 2}).json()
    second = api.get("projects", {"page_size": 2, "page": first["next_page"]}).json()
    assert [each["id"] for each in first["items"] + second["items"]] == [project.pk, *later]
    assert second["next_page"] is None
    assert len(api.get("projects", {"q": "ＬＩＮＥ"}).json()["items"]) == 2


@pytest.mark.parametrize(
    ("change", "key"),
    [({"country": "XX"}, "country"), ({"fiscal_year": 26}, "fiscal_year"), ({"nme": ""}, "nme")],
)
def test_a_bad_particular_is_named(api, change, key):
    assert list(faults(api.post("projects", PARTICULARS | change))) == [key]


def test_a_bad_filter_is_named(api):
    assert list(faults(api.get("portfolio", {"sector": "mining"}))) == ["sector"]
    assert list(faults(api.get("projects", {"page": 0}))) == ["page"]
