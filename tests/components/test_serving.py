import io
import subprocess
import sys

import pytest

from components.server.access import Access
from components.server.application import create_app
from components.workspace import Workspace, datasets, jobs
from ssa_core import SsaError
from ssa_core.series.source import File, Source

from ..browser.server import Server
from ..reference import ROOT
from .client import ask

CSV = b"t,v\n" + b"".join(b"%d,%d\n" % (t, t % 7) for t in range(1, 60))


@pytest.fixture
def serve(tmp_path):
    return lambda **access: create_app(Workspace(tmp_path), Access(**access)).server


def upload(client, content=CSV, prefix="/"):
    return client.post(
        f"{prefix}_upload", data={"files": (io.BytesIO(content), "../../mine.csv")}
    ).json


def asking(client):
    def post(body):
        return client.post("/_dash-update-component", json=body).json

    return lambda panel, **asked: ask(post, client.get("/_dash-dependencies").json, panel, asked)


def test_on_loopback_only_loopback_names_and_same_site_posts_are_served(serve):
    client = serve().test_client()
    hosts = {
        "localhost:8050": 200,
        "127.0.0.1": 200,
        "[::1]:80": 200,
        "other.test": 403,
        "localhost.other.test": 403,
    }
    assert {host: client.get("/", headers={"Host": host}).status_code for host in hosts} == hosts
    for headers in ({"Origin": "http://other.test"}, {"Sec-Fetch-Site": "cross-site"}):
        assert client.post("/_upload", headers=headers).status_code == 403


def test_a_token_guards_every_route_under_a_prefix(serve):
    client = serve(token="sesame", prefix="/ssa/").test_client()
    for path in (
        "/ssa/",
        "/ssa/_dash-layout",
        "/ssa/assets/framework/00-state.js",
        "/ssa/?token=guess",
        "/",
    ):
        assert client.get(path).status_code == 401
    assert client.post("/ssa/_upload").status_code == 401
    assert client.get("/health").status_code == 200
    assert (
        client.get(
            "/ssa/", headers={"Authorization": "Bearer sesame", "Host": "class.test"}
        ).status_code
        == 200
    )
    assert b"/ssa/assets/" in client.get("/ssa/?token=sesame", follow_redirects=True).data
    assert upload(client, prefix="/ssa/")["command"][0] == "open"


def test_listening_on_the_network_makes_and_prints_a_token(tmp_path):
    with Server(tmp_path, "--host", "0.0.0.0") as server:
        assert len(server.url.split("?token=")[1]) >= 24


def test_visitors_see_only_their_own_uploads_and_no_path(serve, tmp_path):
    server = serve()
    owner, other = server.test_client(), server.test_client()
    key = upload(owner)["command"][1]
    assert "mine.csv" in str(asking(owner)("uploads"))
    assert key not in str(asking(other)("uploads"))
    assert (
        "not one of your uploads" in asking(other)("command", name="forget", args=[key])[0]["error"]
    )
    assert upload(other)["command"][1] != key
    for name in ("*", "../uploads/" + key, str(next((tmp_path / "uploads").iterdir()))):
        assert "no longer has" in asking(other)("command", name="open", args=[name])[0]["error"]
    assert "document" in asking(other)("command", name="open", args=[key])[0]

    asking(owner)("command", name="forget", args=[key])
    assert "no longer has" in asking(other)("command", name="open", args=[key])[0]["error"]


def test_requests_disk_and_jobs_are_bounded(serve, monkeypatch):
    client = serve().test_client()
    assert client.post("/_dash-update-component", json={"x": "x" * 3_000_000}).status_code == 413
    key = upload(client)["command"][1]
    monkeypatch.setattr(datasets, "VISITOR_BYTES", 1000)
    assert "Delete some" in upload(client, CSV + b"60,1\n")["error"]
    assert "document" in asking(client)("command", name="open", args=[key])[0]
    monkeypatch.setattr(jobs, "_MOST_JOBS", 0)
    assert "busy" in asking(client)("command", name="open", args=[key])[0]["error"]


def test_being_killed_in_the_middle_of_a_write_loses_nothing(tmp_path):
    key = Workspace(tmp_path).datasets.add(Source((File("a.csv", CSV),)), "me")
    killed = f"""
import os, pathlib
from components.workspace import Workspace
from ssa_core.series.source import File, Source

def die(handle):
    os.ftruncate(handle, 50)
    os._exit(9)

os.fsync = die
Workspace(pathlib.Path({str(tmp_path)!r})).datasets.add(Source((File("b.csv", b"1\\n2\\n3"),)), "me")
"""
    assert subprocess.run([sys.executable, "-c", killed], cwd=ROOT).returncode == 9
    store = Workspace(tmp_path).datasets
    assert [upload.title for upload in store.listing("me")] == ["a.csv"]
    assert store.get(key).files[0].content == CSV
    again = Source((File("b.csv", b"1\n2\n3"),))
    assert store.get(store.add(again, "me")).files == again.files
    with pytest.raises(SsaError):
        store.get("0" * 32)
