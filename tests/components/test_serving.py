import errno
import importlib
import io
import mimetypes
import re
import socket
import subprocess
import sys
from contextlib import ExitStack
from http.client import HTTPConnection
from pathlib import Path
from types import SimpleNamespace

import pytest

import app
from components.server import limits, listening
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
    return lambda *files, **access: create_app(Workspace(tmp_path), Access(**access), files).server


@pytest.fixture
def starting(tmp_path):
    path = tmp_path / "start.csv"
    path.write_bytes(CSV)
    return str(path)


def upload(client, content=CSV, prefix="/"):
    return client.post(
        f"{prefix}_upload", data={"files": (io.BytesIO(content), "../../mine.csv")}
    ).json


def asking(client):
    def post(body):
        return client.post("/_dash-update-component", json=body).json

    return lambda panel, **asked: ask(post, client.get("/_dash-dependencies").json, panel, asked)


def command(client, name, *args):
    return asking(client)("command", name=name, args=args)[0]


def listed(client):
    return set(re.findall("[0-9a-f]{32}", str(asking(client)("uploads"))))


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


def test_disk_and_jobs_are_bounded(serve, monkeypatch):
    client = serve().test_client()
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


def test_each_limit_on_a_request_names_itself(serve, monkeypatch):
    client = serve().test_client()

    def sending(count, content):
        files = [(io.BytesIO(content), f"{at}.csv") for at in range(count)]
        return client.post("/_upload", data={"files": files})

    long = client.post("/_dash-update-component", json={"x": "x" * 2_100_000})
    assert long.status_code == 413
    assert "limit of 2 MB" in long.json["error"]
    assert "limit of 1,000 files" in sending(1001, b"1").json["error"]
    assert "command" in sending(1000, b"1").json
    assert "command" in sending(1, b"1" * 2_100_000).json
    monkeypatch.setattr(limits, "_MAX_UPLOAD", 3000)
    assert "limit of 100 MB" in sending(1, b"1" * 3000).json["error"]
    monkeypatch.setattr("ssa_core.series.source.MAX_BYTES", 1000)
    assert "The upload is" in sending(2, b"1" * 600).json["error"]


def test_the_starting_file_outlasts_visitors_and_the_folder(serve, starting, tmp_path):
    client = serve(starting).test_client()
    (key,) = listed(client)
    assert "cannot be deleted" in command(client, "forget", key)["error"]
    own = upload(client)["command"][1]
    assert "error" not in command(client, "forget", own)
    (copy,) = (tmp_path / "uploads").iterdir()
    copy.unlink()
    assert "document" in command(client, "open", key)
    assert listed(client) == {key}


def test_an_earlier_starting_file_opens_and_is_deleted_only_on_a_private_server(serve, starting):
    (key,) = listed(serve(starting).test_client())
    shared = serve(token="sesame").test_client()
    shared.get("/?token=sesame")
    assert "whoever runs the server" in command(shared, "forget", key)["error"]
    assert "document" in command(shared, "open", key)
    private = serve().test_client()
    command(private, "forget", key)
    assert listed(private) == set()


def test_the_starting_file_needs_no_room_and_takes_no_visitors(tmp_path, monkeypatch):
    store, source = Workspace(tmp_path).datasets, Source((File("a.csv", CSV),))
    monkeypatch.setattr(datasets, "VISITOR_FILES", 1)
    store.add(source, datasets.EVERYONE)
    mine, yours = store.add(source, "me"), store.add(source, "you")
    store.delete(mine, "me")
    assert store.get(yours).files == source.files
    other = Source((File("b.csv", CSV),))
    assert store.get(store.add(other, datasets.EVERYONE)) is other
    assert "No copy of b.csv is kept" in store.warnings[0]


def test_a_read_only_data_folder_serves_and_says_what_is_not_kept(
    serve, starting, monkeypatch, caplog
):
    def read_only(*_, **__):
        raise OSError(errno.EROFS, "Read-only file system")

    earlier = upload(serve().test_client())["command"][1]
    monkeypatch.setattr(Path, "touch", read_only)  # permissions would not stop root
    client = serve(starting).test_client()
    assert "Read-only file system. New uploads" in caplog.text
    sent = upload(client)
    assert "only until the server stops" in sent["warning"]
    for key in (earlier, sent["command"][1]):
        assert "document" in command(client, "open", key)
    assert "no longer has" in command(serve().test_client(), "open", sent["command"][1])["error"]

    monkeypatch.setattr(datasets.tempfile, "mkdtemp", read_only)
    monkeypatch.setattr(datasets.tempfile, "mkstemp", read_only)
    client = serve(starting).test_client()
    assert "document" in command(client, "open", *listed(client))
    assert "could not be stored" in upload(client)["error"]


def test_the_registry_does_not_choose_the_media_types(serve):
    types = {".js": "text/javascript", ".css": "text/css", ".woff2": "font/woff2"}
    for extension in (*types, ".svg"):
        mimetypes.add_type("text/plain", extension)
    client = serve().test_client()
    scripts = re.findall(r'src="(/_dash-component-suites/[^"]+)"', client.get("/").text)
    assert client.get(scripts[0]).mimetype == "text/javascript"
    for extension, expected in types.items():
        asset = next((ROOT / "assets").rglob(f"*{extension}")).relative_to(ROOT)
        with client.get(f"/{asset.as_posix()}") as response:
            assert response.mimetype == expected
    assert mimetypes.guess_type("a.svg")[0] == "image/svg+xml"


@pytest.mark.parametrize(("platform", "reused"), [("win32", False), ("darwin", True)])
def test_a_port_is_reused_except_on_windows(platform, reused, monkeypatch):
    monkeypatch.setattr(listening, "sys", SimpleNamespace(platform=platform))
    monkeypatch.setattr(listening, "_THREADS", 0)
    listener = listening.listen(lambda *_: [], "127.0.0.1", 0)
    try:
        assert bool(listener.socket.getsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR)) == reused
    finally:
        listener.close()


FEW_FILES = """
import flask, resource
from components.server.listening import listen

resource.setrlimit(resource.RLIMIT_NOFILE, (128, 256))
application = flask.Flask("files", root_path=".", static_folder="assets")
listener = listen(application, "127.0.0.1", 0)
print(listener.effective_port, resource.getrlimit(resource.RLIMIT_NOFILE)[0], flush=True)
listener.run()
"""


def test_more_idle_connections_than_descriptors_keep_nobody_out():
    pytest.importorskip("resource")
    start = [sys.executable, "-c", FEW_FILES]
    with subprocess.Popen(start, cwd=ROOT, stdout=subprocess.PIPE) as server, ExitStack() as stack:
        stack.callback(server.kill)
        port, allowed = map(int, server.stdout.readline().split())
        assert allowed == 256
        for _ in range(300):
            stack.enter_context(socket.create_connection(("127.0.0.1", port)))
        other = HTTPConnection("127.0.0.1", port)
        stack.callback(other.close)
        other.request("GET", "/assets/framework/00-state.js")
        assert other.getresponse().status == 200


def test_without_a_token_another_machine_is_refused_whatever_name_it_uses(serve):
    client = serve().test_client()
    senders = {"::1": 200, "::ffff:127.0.0.1": 200, "192.0.2.1": 403, "": 403}
    for sender, status in senders.items():
        assert client.get("/", environ_overrides={"REMOTE_ADDR": sender}).status_code == status


def test_the_wsgi_application_is_guarded_and_runs_in_one_process(starting, tmp_path, monkeypatch):
    settings = {"HOME": str(tmp_path), "TOKEN": "sesame", "PREFIX": "ssa", "FILES": starting}
    for name, value in settings.items():
        monkeypatch.setenv(f"SSA_WORKBENCH_{name}", value)
    monkeypatch.delitem(sys.modules, "components.server.wsgi", raising=False)
    monkeypatch.setattr("components.workspace.heap.share_one_heap", lambda: None)
    monkeypatch.setattr("components.app._load", importlib.import_module)
    client = app.server.test_client()
    assert app.server is app.server
    assert client.get("/ssa/").status_code == 401
    client.get("/ssa/?token=sesame")
    assert "start.csv" in client.get("/ssa/_dash-layout").text
    several = client.get("/ssa/", multiprocess=True)
    assert several.status_code == 503
    assert "--workers 1" in several.text
