"""The page's language, for visitors who share one server and one cache."""

import base64
import io
import json
import re
import zipfile

import pytest

from components.server.access import Access, NotebookAccess
from components.server.application import create_app
from components.workspace import Workspace
from tests.components.client import ask

PORTUGUESE = {"Accept-Language": "fr, pt;q=0.8, en;q=0.5"}


@pytest.fixture(scope="module")
def workspace(tmp_path_factory):
    return Workspace(tmp_path_factory.mktemp("workspace"))


@pytest.fixture(scope="module")
def server(workspace):
    return create_app(workspace, Access(prefix="/ssa/")).server


def language_of(client, prefix="/ssa/", **request):
    return re.search('<html lang="(.*?)"', client.get(prefix, **request).text)[1]


def asking(server, language, panel, client=None, **asked):
    client = client or server.test_client()

    def post(body):
        return client.post("/ssa/_dash-update-component", json=body).json

    dependencies = client.get("/ssa/_dash-dependencies").json
    return ask(post, dependencies, panel, {"language": language, **asked})


def test_the_browser_chooses_and_the_switch_overrules_it_for_one_visitor(server):
    one, other = server.test_client(), server.test_client()
    assert (language_of(one, headers=PORTUGUESE), language_of(other)) == ("pt-BR", "en")
    one.post("/ssa/_language", data={"language": "en"})
    assert language_of(one, headers=PORTUGUESE) == "en"
    assert language_of(other, headers=PORTUGUESE) == "pt-BR"
    assert one.post("/ssa/_language", data={"language": "tlh"}).status_code == 400
    for route in ("/ssa/", "/ssa/_dash-layout"):
        assert {"Accept-Language", "Cookie"} <= set(one.get(route).vary)


def test_a_notebooks_frame_keeps_the_choice_without_cookies(workspace):
    access = NotebookAccess()
    client = create_app(workspace, access).server.test_client(use_cookies=False)
    client.post(f"{access.prefix}_language", data={"language": "pt-BR"})
    assert language_of(client, access.prefix) == "pt-BR"


def test_the_document_brings_only_the_scripts_messages(server):
    document = server.test_client().get("/ssa/", headers=PORTUGUESE).text
    assert '"Undo": ["Desfazer"]' in document
    assert "Adjust the reading" not in document


def test_the_page_starts_from_the_same_settings_in_each_language(server):
    layouts = (server.test_client().get("/ssa/_dash-layout", headers=h) for h in ({}, PORTUGUESE))
    english, portuguese = (layout.json["props"]["start"] for layout in layouts)
    assert english["view"] == portuguese["view"]
    assert english["document"]["settings"] == portuguese["document"]["settings"]
    facts = portuguese["document"]["facts"]
    assert facts["labels"] == english["document"]["facts"]["labels"]
    assert facts["shown_names"]["12 months"] == "12 meses"


def downloaded(server, language, name, **view):
    opened, _ = asking(server, language, "command", name="open", args=["sst"])
    settings = opened["document"]["settings"]
    _, outputs = asking(server, language, "download", name=name, settings=settings, view=view)
    return base64.b64decode(outputs["download"]["data"]["content"])


def test_the_dialect_follows_the_language_until_one_is_chosen(server):
    english, portuguese = (downloaded(server, tag, "reconstructions") for tag in ("en", "pt-BR"))
    assert portuguese == english.replace(b",", b";").replace(b".", b",") != english
    assert downloaded(server, "pt-BR", "reconstructions", dialect="international") == english


def test_a_project_is_the_same_whichever_language_it_was_made_in(server):
    projects = (io.BytesIO(downloaded(server, tag, "project")) for tag in ("en", "pt-BR"))
    english, portuguese = (json.loads(zipfile.ZipFile(p).read("project.json")) for p in projects)
    assert english == portuguese


def test_an_upload_is_refused_in_the_language_of_its_tab(server):
    files = {"files": [(io.BytesIO(b"1"), name) for name in ("a.ssaproj", "b.csv")]}
    headers = {"SSA-Language": "pt-BR", "Accept-Language": "en"}
    answer = server.test_client().post("/ssa/_upload", data=files, headers=headers).json
    assert answer["error"].startswith("Um projeto")


def test_an_uploads_title_follows_its_reader_whoever_stored_it(server):
    client, table = server.test_client(), b"x\n1\n3\n2\n5\n"
    for names in (["a.csv", "b.csv", "c.csv"], ["Pasted table"]):
        files = {"files": [(io.BytesIO(table), name) for name in names]}
        key = client.post("/ssa/_upload", data=files, headers=PORTUGUESE).json["command"][1]

    def listing(language):
        return json.dumps(asking(server, language, "uploads", client=client)[1])

    assert '"a.csv and 2 more"' in listing("en")
    assert '"a.csv e mais 2"' in listing("pt-BR")
    assert '"Tabela colada"' in listing("pt-BR")
    about = asking(server, "pt-BR", "command", name="describe", args=[key])[0]["about"]
    assert (about["title"], about["english_title"]) == ("Tabela colada", "Pasted table")
