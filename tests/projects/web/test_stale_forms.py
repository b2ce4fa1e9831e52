"""No form overwrites what it has not shown, is carried out twice, or is lost at a new sign-in."""

import re
from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.urls import reverse

from projects import workflow
from projects.accounts.models import Role
from projects.models import Calculation, Project
from tests.support.forms import FormPage
from tests.support.records import make_project
from tests.support.sign_in import sign_in
from tests.support.users import make_user

OWN_SITE = {"Origin": "http://testserver"}


def hidden(response):
    main = response.text.partition("<main")[2]
    found = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', main)
    return {name: unescape(value) for name, value in found}


def as_shown(response):
    """What a browser would post from a page with one Django form."""
    form = response.context["form"]
    values = {field.name: field.value() for field in form}
    return {
        name: value for name, value in values.items() if value is not None and value is not False
    }


@pytest.fixture
def edit(client, officer, project):
    client.force_login(officer)
    return reverse("projects:edit", args=[project.pk])


def test_a_project_stays_confidential_when_a_stale_form_is_saved(client, edit, project):
    opened = as_shown(client.get(edit))
    client.post(edit, opened | {"confidential": "on", "reference": "BD-P1"})
    answer = client.post(edit, opened | {"name": "Renamed"}, follow=True)
    project.refresh_from_db()
    assert (project.name, project.confidential, project.reference) == ("Renamed", True, "BD-P1")
    assert re.search("are kept too: .*Confidential", answer.text)


def test_a_real_conflict_is_shown_and_saving_again_keeps_the_rest(client, edit, project):
    opened = as_shown(client.get(edit))
    client.post(edit, opened | {"confidential": "on", "name": "Theirs", "description": "A\r\nB"})
    answer = client.post(edit, opened | {"name": "Mine", "description": "A\r\nB"})
    assert list(answer.context["form"].errors) == ["name"]
    assert "else, to “Theirs”" in answer.text
    assert Project.objects.get().name == "Theirs"
    client.post(edit, as_shown(answer))
    project.refresh_from_db()
    assert (project.name, project.confidential) == ("Mine", True)


def test_a_stale_form_without_a_base_is_shown_each_difference(client, edit):
    opened = as_shown(client.get(edit))
    client.post(edit, opened | {"confidential": "on"})
    answer = client.post(edit, opened | {"base": ""})
    assert "else, to “Yes”" in answer.context["form"].errors["confidential"][0]


def test_a_removed_member_does_not_come_back(client, edit, officer, project):
    leaver, joiner = make_user(), make_user()
    project.members.add(leaver)
    address = reverse("projects:people", args=[project.pk])
    opened = as_shown(client.get(address))
    workflow.set_people(officer, project, members=[officer], reviewers=[])
    client.post(address, opened | {"members": [officer.pk, leaver.pk, joiner.pk]})
    assert set(project.members.all()) == {officer, joiner}


def test_correcting_a_name_does_not_restore_a_role(client, reviewer):
    sign_in(client, make_user(Role.ADMINISTRATOR))
    address = reverse("accounts:user", args=[reviewer.pk])
    opened = as_shown(client.get(address))
    client.post(address, opened | {"role": Role.OFFICER})
    client.post(address, opened | {"full_name": "Rei Tanaka"})
    reviewer.refresh_from_db()
    assert (reviewer.full_name, reviewer.role) == ("Rei Tanaka", Role.OFFICER)


def start_form(client, project):
    address = reverse("editing:start", args=[project.pk])
    return address, hidden(client.get(address)) | {"blank": "power-efficiency 1.0"}


def test_start_makes_one_draft_for_each_visit_to_its_page(client, edit, project):
    for drafts in (1, 2):
        address, data = start_form(client, project)
        first, second = client.post(address, data), client.post(address, data)
        assert (first.url, project.calculations.count()) == (second.url, drafts)


def test_two_clicks_that_arrive_together_make_one_draft(transactional_db):
    officer = make_user()
    clients = Client(), Client()
    for each in clients:
        each.force_login(officer)
    address, data = start_form(clients[0], make_project(officer))

    def click(client):
        try:
            return client.post(address, data).url
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert len(set(pool.map(click, clients))) == 1
    assert Calculation.objects.count() == 1


def test_an_upload_a_copy_and_an_alternative_are_each_made_once(client, edit, draft):
    upload = reverse("exchange:upload", args=[draft.project_id])
    file = SimpleUploadedFile("a.json", b'{"methodology": "power-efficiency", "inputs": {}}')
    copy, page = reverse("evaluation:copy", args=[draft.pk]), FormPage(client, draft)
    forms = {
        upload: hidden(client.post(upload, {"file": file})) | {"title": "Uploaded"},
        copy: hidden(client.get(copy))
        | {"purpose": "alternative", "title": "Copied", "project": draft.project_id},
        page.address: page.data | {"do": "branch", "title": "Branched"},
    }
    for address, data in [*forms.items()] * 2:
        assert client.post(address, data).status_code == 302
    titles = Calculation.objects.exclude(pk=draft.pk).values_list("title", flat=True)
    assert sorted(titles) == ["Branched", "Copied", "Uploaded"]


def test_an_api_token_is_issued_once(client, officer):
    sign_in(client, officer)
    page = client.get(address := reverse("api:new_token"))
    data = as_shown(page) | hidden(page) | {"name": "Script"}
    assert client.post(address, data).context["secret"]
    assert client.post(address, data).url == reverse("api:tokens")
    assert len(client.get(reverse("api:tokens")).context["tokens"]) == 1


@pytest.fixture
def typed(officer, draft):
    """A form with unsaved typing, whose user has signed out in another tab."""
    client = Client(enforce_csrf_checks=True, headers=OWN_SITE)
    client.force_login(officer)
    page = FormPage(client, draft).enter({"generation": "77"})
    client.post(reverse("account_logout"), page.data)
    return page


def sign_in_again(client, user):
    client.force_login(user)
    client.cookies["csrftoken"] = "n" * 32


def test_without_javascript_typing_survives_a_new_sign_in(typed, officer, draft):
    client = typed.client
    held = client.post(typed.address, typed.data)
    assert "You have signed out" in held.text
    sign_in_again(client, officer)
    held = client.post(typed.address, hidden(held))
    assert "will be sent as Olive Officer" in held.text
    client.post(typed.address, hidden(held))
    draft.refresh_from_db()
    assert draft.draft["inputs"]["generation"]["value"] == "77"


def test_only_the_same_user_on_this_site_gets_a_new_token(typed, officer):
    def post(**headers):
        return typed.client.post(typed.address, typed.data, headers=headers)

    sign_in_again(typed.client, officer)
    assert list(post(**{"X-User": str(officer.pk)}).json()) == ["token"]
    assert list(post(**{"X-User": "0"}).json()) == ["problem"]
    assert "could not be accepted" in post(Origin="https://elsewhere.example").text
