"""From an administrator's upload to a published edition."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, connection, transaction
from django.urls import reverse
from pytest_django.asserts import assertContains, assertNotContains

from methodologies.factors import publishing
from methodologies.factors.editions import current_pins, load_editions
from methodologies.factors.models import FactorEdition
from methodologies.factors.shipped import shipped_editions
from projects.editions.models import Proposal
from projects.errors import ConflictError, NotAllowedError
from projects.workflow import editions
from tests.support.factors import publish_change

HEADER = "key,intermittent,firm,consumption,operating_margin\n"
UPLOAD = reverse("editions:upload", args=["grid_factors"])


@pytest.fixture
def upload(client, administrator):
    client.force_login(administrator)

    def upload(rows="BD,484,412,600,528", **fields):
        form = {
            "file": SimpleUploadedFile("grid.csv", (HEADER + rows).encode()),
            "checked": "one_copy",
            "name": "National 2027",
            "publisher_en": "IFI; Department of Environment",
            "publication_en": "Default grid factors; national grid factor 2027",
            "reason": "The ministry published its own.",
        }
        return client.post(UPLOAD, form | fields, follow=True)

    return upload


def act(client, action, proposal):
    return client.post(reverse(f"editions:{action}", args=[proposal.pk]), follow=True)


def grids():
    return load_editions(current_pins())["grid_factors"]


def test_nothing_changes_until_the_differences_are_published(client, upload):
    assertContains(upload(), "<strong>600</strong>")
    assert grids().name == "IFI 2021 v3.2"

    history = act(client, "publish", Proposal.objects.get())

    for text in ("National 2027", "Ada Administrator", "The ministry published", "grid.csv"):
        assertContains(history, text)
    row = grids().by_key["bd"]
    assert (row["consumption"], row["checked"], len(grids().rows)) == (600, "one_copy", 232)


def test_rows_are_removed_only_when_asked(upload):
    assertContains(upload(remove_missing="on"), "Rows are removed")
    assert [row["key"] for row in Proposal.objects.get().rows] == ["bd"]


def test_new_figures_under_the_old_credit_are_pointed_out(upload):
    warning = "will be cited to them"
    assertNotContains(upload(), warning)
    credit = {"publisher_en": str(grids().publisher), "publication_en": str(grids().publication)}
    assertContains(upload(**credit), warning)
    current = Proposal.objects.first().based_on
    japanese = {"publisher_ja": current.publisher_ja, "publication_ja": current.publication_ja}
    assertContains(upload(**japanese), warning)


def test_a_bad_file_loads_nothing_and_keeps_what_was_typed(upload):
    page = upload("BD,484,412,600,528\nVN,1,two,3,4")
    assertContains(page, "Row 3, column C (firm): “two” is not a number.")
    assertContains(page, "The ministry published its own.")
    assert not Proposal.objects.exists()


def test_a_name_is_used_once(upload):
    assertContains(upload(name="ifi  2021 V3.2"), "already has an edition of that name")


def test_an_upload_cannot_undo_an_edition_published_meanwhile(client, upload):
    upload()
    publish_change("grid_factors", "vn", name="Viet Nam 2027", firm=700)
    proposal = Proposal.objects.get()
    assertNotContains(client.get(proposal.get_absolute_url()), "Publish this edition")
    assertContains(act(client, "publish", proposal), "Nothing was published")
    assertContains(act(client, "discard", proposal), "was discarded")
    assert (grids().name, Proposal.objects.count()) == ("Viet Nam 2027", 0)


@pytest.mark.django_db(transaction=True)
def test_a_double_click_publishes_once(upload, administrator):
    upload()
    proposal, start = Proposal.objects.get(), Barrier(2)

    def publish(_click):
        start.wait()
        try:
            return editions.publish(administrator, proposal).number
        except ConflictError:
            return 0
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(publish, range(2))) == [0, 2]


def test_postgresql_keeps_the_account_of_a_published_edition(client, upload):
    upload()
    act(client, "publish", Proposal.objects.get())
    for change in (lambda: Proposal.objects.update(reason=""), Proposal.objects.all().delete):
        with pytest.raises(DatabaseError, match="pgtrigger"), transaction.atomic():
            change()


def test_only_an_administrator_publishes(client, upload, reviewer):
    upload()
    proposal = Proposal.objects.get()
    with pytest.raises(NotAllowedError):
        editions.publish(reviewer, proposal)
    client.force_login(reviewer)
    assert upload().status_code == act(client, "publish", proposal).status_code == 403
    assertNotContains(client.get(reverse("editions:history", args=["grid_factors"])), "National")


def test_a_release_s_edition_that_was_held_back_can_be_published(client, upload, monkeypatch):
    publish_change("grid_factors", "bd", consumption=600)
    newer = replace(shipped_editions()["grid_factors"], name="IFI 2030", publication="2030")
    monkeypatch.setattr(publishing, "shipped_editions", lambda: {"grid_factors": newer})

    client.post(reverse("editions:shipped", args=["grid_factors"]))
    act(client, "publish", Proposal.objects.get())

    assert FactorEdition.objects.get(name="IFI 2030").shipped
    assert grids().by_key["bd"]["consumption"] == 412
