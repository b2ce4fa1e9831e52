import os
import re
import socket
import stat

import pytest

from tests.support.servers import (
    Visitor,
    climatefit,
    embedded_cluster,
    family,
    is_alive,
    serving,
    wait_until,
)
from tests.support.users import PASSWORD

ADMINISTRATOR = {
    "full_name": "山田 花子",
    "email": "hanako@example.org",
    "password1": PASSWORD,
    "password2": PASSWORD,
}


def mode(path):
    return stat.S_IMODE(path.stat().st_mode)


@pytest.mark.slow
def test_a_first_start_ctrl_c_and_a_second_start(tmp_path):
    private = tmp_path / "気候 変動, 2027"
    private.mkdir(mode=0o700)
    home = private / "home"

    with serving(CLIMATEFIT_HOME=home) as server:
        visitor = Visitor(server)
        link = re.search(r"no administrator yet.*\n(\S+)", server.output)[1]
        assert link.startswith(server.url)
        visitor.get(link)
        assert "Your account is ready" in visitor.post(link, ADMINISTRATOR).text
        assert visitor.get(link).status_code == 404
        visitor.sign_in(ADMINISTRATOR["email"], PASSWORD)
        assert visitor.get("/healthz").headers["Connection"] == "close"
        assert visitor.get("/healthz", headers={"SCRIPT_NAME": "/elsewhere"}).status_code == 200

        wait_until(lambda: "POST /accounts/login/ 302" in server.output)
        assert link.rstrip("/").rpartition("/")[2] not in server.output.replace(link, "", 1)
        processes = family(server.process.pid)
        assert embedded_cluster(home).server_pid() in [process.pid for process in processes]
        assert server.press_ctrl_c() == 0
        assert not any(map(is_alive, processes))
        assert server.errors == ""

    assert (mode(private), mode(home), mode(home / "secret-key")) == (0o700, 0o700, 0o600)
    assert not embedded_cluster(home).scratch.exists()

    moved = home.rename(private / "moved")
    with serving(CLIMATEFIT_HOME=moved) as server:
        visitor.origin = server.url  # the session outlives the server
        assert "山田 花子" in visitor.get("/").text
        assert "no administrator" not in server.output
        processes = family(server.process.pid)
    assert not any(map(is_alive, processes))  # SIGTERM, as from a service manager


@pytest.fixture
def closed_port():
    """Bound, so that it is ours, but not listening."""
    with socket.socket() as bound:
        bound.bind(("127.0.0.1", 0))
        yield bound.getsockname()[1]


def refusal(*arguments, **variables):
    done = climatefit(*arguments, check=False, **variables)
    assert done.returncode == 1
    assert "Traceback" not in done.stderr
    return done.stderr


@pytest.mark.slow
def test_a_port_in_use_or_an_absent_database_is_named(closed_port):
    external = {"DATABASE_URL": f"postgres://127.0.0.1:{closed_port}/x", "SECRET_KEY": "key"}
    assert "Choose another with --port" in refusal("serve", f"--port={closed_port}", **external)
    assert "the database is not available" in refusal("serve", "--port=0", **external)


def test_a_home_that_cannot_be_made_is_named():
    assert "Set CLIMATEFIT_HOME" in refusal("serve", CLIMATEFIT_HOME=f"{os.devnull}/home")


def test_a_wrong_variable_is_named(tmp_path):
    assert "CLIMATEFIT_URL must look like" in refusal(
        "serve", CLIMATEFIT_URL="example.org", CLIMATEFIT_HOME=tmp_path
    )
