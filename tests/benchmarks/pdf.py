"""A PDF made on request, and a stored one, against LibreOffice printing the same calculation."""

import subprocess
import tempfile
from pathlib import Path

from django.urls import reverse
from django.utils import translation

from methodologies.workbook.writing import write_workbook
from projects.accounts.models import Language, Role
from tests.benchmarks.measuring import Browser, medians, new_user, ratio, server
from tests.support.records import make_approved, make_project, make_submitted, power_plant
from tests.support.tools import require


def measure(options):
    with server() as running, tempfile.TemporaryDirectory() as folder:
        for language in Language.values:
            times = compare(running, Path(folder), language, options.repeats)
            for what, target in ("First PDF", 0.3), ("Stored PDF", 0.02):
                name = f"{what} ({language}), against LibreOffice"
                yield ratio(name, times[what], times["LibreOffice"], target)


def compare(running, folder, language, repeats):
    officer = new_user()
    project, browser = make_project(officer), Browser(running, officer, language)
    unprinted = [
        make_submitted(project, power_plant(generation=1_800_000 + 1_111 * turn))
        for turn in range(repeats + 1)
    ]
    approved = make_approved(project, power_plant(), reviewer=new_user(Role.REVIEWER))
    with translation.override(language):
        (folder / "sheet.xlsx").write_bytes(write_workbook(approved.draft))

    def download(calculation):
        address = reverse("documents:revision_pdf", args=[calculation.latest_revision_id])
        assert browser.get(address, params={"lang": language}).content.startswith(b"%PDF")

    def convert():
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = [require("soffice"), profile, "--headless", "--convert-to", "pdf", "sheet.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        (folder / "sheet.pdf").unlink()

    actions = {
        "LibreOffice": convert,
        "First PDF": lambda: download(unprinted.pop()),
        "Stored PDF": lambda: download(approved),
    }
    return medians(actions, repeats)
