"""`make release-fixture`: keep this release's demo and public names, for later releases to check.

Run it once more just before a release, and never for that version afterwards.
"""

import io
import json
import secrets
import tomllib
from pathlib import Path

from django.core.management import call_command

from tests.releases import python_api
from tests.support.installation import new_installation
from tests.support.servers import ROOT


def main():
    version = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
    folder = Path(__file__).parent / version
    folder.mkdir(exist_ok=True)
    # A given key stays out of the backup, and without it no one knows the demo's passwords.
    with new_installation(SECRET_KEY=secrets.token_urlsafe(50)):
        call_command("load_demo", stdout=io.StringIO())
        from tests.releases import records  # needs the models

        records.store_some_pdfs()
        call_command("backup", folder / "backup.zip")
        text = json.dumps(records.approved(), indent=1, ensure_ascii=False)
        (folder / "approved.json").write_text(text + "\n", encoding="utf-8")
        names = json.dumps(python_api.snapshot(), indent=1) + "\n"
        folder.with_name(f"python-{version}.json").write_text(names, encoding="utf-8")


if __name__ == "__main__":
    main()
