"""Every name that passes between Python and the browser must lead somewhere."""

import io
import json
import re
import zipfile
from collections import defaultdict
from dataclasses import is_dataclass
from types import UnionType
from typing import Union, get_args, get_origin, get_type_hints, is_typeddict

import pytest

from components.framework.commands import COMMANDS, checked_arguments
from components.framework.facts import Facts, UnreadableFacts
from components.framework.view import View
from components.framework.widgets import action, field
from components.lessons import LESSONS
from components.server import page
from components.server.access import Access
from components.server.application import create_app
from components.tabs.top_bar.downloads import DOWNLOADS
from components.workspace import Workspace
from ssa_core import SsaError, SsaWarning
from ssa_core.analysis import Settings
from ssa_core.export import project
from ssa_core.series.examples import simulated_ena
from ssa_core.series.source import File
from ssa_core.ssa.suitability import UNSUITED

from ..reference import ROOT
from .client import ask

SCRIPTS = "\n".join(path.read_text("utf-8") for path in sorted((ROOT / "assets").rglob("*.js")))
STATE = {"source": str, "settings": Settings, "view": View, "facts": Facts | UnreadableFacts}
COMMANDING_CHARTS = {"tree", "tuning", "curve", "search"}
FACT_PROPS = ("unless", "hint", "fact", "detail")


def members(kind):
    """The keys of a value of this type, each with its own type."""
    if get_origin(kind) in (Union, UnionType):
        return {key: inner for option in get_args(kind) for key, inner in members(option).items()}
    return get_type_hints(kind) if is_dataclass(kind) or is_typeddict(kind) else {}


def resolves(path):
    if path.startswith("facts.unsuited."):
        return path.removeprefix("facts.unsuited.") in UNSUITED
    known = STATE
    for key in path.split("."):
        if key not in known:
            return False
        known = members(known[key])
    return True


def defined_actions():
    names = set(re.findall(r"\bactions\.(\w+) = ", SCRIPTS))
    opening = r"(?:const actions = |Object\.assign\(ssa\.actions, )\{"
    for body in re.findall(opening + r"(\n.*?\n  )\}", SCRIPTS, re.DOTALL):
        names.update(re.findall(r"^    (\w+)[(:,]", body, re.MULTILINE))
    for listing in re.findall(opening + r" (.*) \}", SCRIPTS):
        names.update(listing.split(", "))
    return names


def defined_widgets():
    listings = re.findall(r"Object\.assign\(widgets, \{(.*?)\}", SCRIPTS, re.DOTALL)
    return set(re.findall(r"\w+", " ".join(listings)))


class Names:
    """Collects the names that the page uses, by their sort."""

    def __init__(self):
        self.used = defaultdict(set)

    def unresolved(self):
        defined = {
            "path": set(filter(resolves, self.used["path"])),
            "action": defined_actions(),
            "widget": defined_widgets(),
            "command": COMMANDS.keys(),
            "download": DOWNLOADS.keys(),
            "panel": {panel.name for panel in page.PANELS},
        }
        return set().union(*(names - set(defined[sort]) for sort, names in self.used.items()))

    def in_script(self, text):
        self.used["path"].update(re.findall(r'"((?:settings|view|facts)\.[\w.]+)"', text))
        self.used["path"].update(
            re.findall(r"\b(?:state|document)\.((?:settings|view|facts)\.\w+)", text)
        )
        for changes in re.findall(r"actions\.go\(([^;]*)\);", text):
            self.used["path"].update(f"view.{key}" for key in re.findall(r"[{,] (\w+):", changes))
        self.used["action"].update(re.findall(r"\bactions\.(\w+)", text))
        self.used["command"].update(re.findall(r'\bcommand\(\s*"([^"]+)"', text))
        for listing in re.findall(r"const REPLACING = (\[.*\])", text):
            self.used["command"].update(json.loads(listing))
        self.used["panel"].update(re.findall(r'\bssa\.(?:panel|ask)\(\s*"([^"]+)"', text))
        self.used["widget"].update(re.findall(r"\bwidgets\.([A-Z]\w+)", text))
        return self

    def in_json(self, value):
        """In a layout, a figure or an answer, as the browser receives it."""
        if hasattr(value, "to_plotly_json"):
            value = value.to_plotly_json()
        if isinstance(value, dict):
            if value.get("namespace") == "ssa_widgets":
                self._in_widget(value["type"], value["props"])
            for row in value.get("meta", {}).get("commands", []):
                for command in filter(None, row):
                    self._in_command(*command)
            value = list(value.values())
        if isinstance(value, list):
            for item in value:
                self.in_json(item)
        return self

    def in_view(self, changes):
        self.used["path"].update(f"view.{key}" for key in changes)

    def _in_widget(self, kind, props):
        self.used["widget"].add(kind)
        self.used["path"].update(props.get("needs", []))
        self.used["path"].update(f"facts.{props[key]}" for key in FACT_PROPS if props.get(key))
        if props.get("path"):
            self.used["path"].add(props["path"])
        if kind in ("Live", "Progress"):
            self.used["panel"].update(filter(None, [props["name"], props.get("after")]))
        if kind == "Action":
            self._in_action(props["name"], props["args"])

    def _in_action(self, name, arguments):
        self.used["action"].add(name)
        if name == "command":
            self._in_command(*arguments)
        elif name == "set":
            self.used["path"].add(arguments[0])
        elif name == "change":
            self.used["path"].update(arguments[0])
        elif name == "go":
            self.in_view(arguments[0])
        elif name == "download":
            self.used["download"].add(arguments[0])
        elif name == "separate":
            self._in_command("separate", arguments[0], [])

    def _in_command(self, name, *arguments):
        self.used["command"].add(name)
        if name in COMMANDS:
            checked_arguments(name, arguments)
        if name == "change":
            self.used["path"].update(arguments[0])


class Browser:
    """A visitor who has opened twenty years of two simulated series."""

    def __init__(self, home):
        self.client = create_app(Workspace(home), Access()).server.test_client()
        self.dependencies = self.client.get("/_dash-dependencies").json
        opened = self.open(simulated_ena(20).iloc[:, :2].to_csv().encode(), "rivers.csv")
        self.document = opened["document"]

    def post(self, body):
        return self.client.post("/_dash-update-component", json=body).json

    def ask(self, panel, **asked):
        # Long work gives way to every request but a poll.
        return ask(self.post, self.dependencies, panel, asked | {"poll": True})

    def command(self, name, *arguments):
        return self.ask("command", name=name, args=list(arguments))[0]

    def open(self, content, name):
        sent = self.client.post("/_upload", data={"files": (io.BytesIO(content), name)})
        return self.command(*sent.json["command"])


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    return Browser(tmp_path_factory.mktemp("home"))


def test_every_name_in_the_scripts_resolves():
    names = Names().in_script(SCRIPTS)
    assert {"settings.groups", "view.zoom", "view.all_channels", "facts.problem"} <= names.used[
        "path"
    ]
    assert names.unresolved() == set()


def test_every_name_in_the_layout_resolves(browser):
    names = Names().in_json(browser.client.get("/_dash-layout").json)
    assert {"facts.unsuited.cadzow", "settings.forecast.horizon"} <= names.used["path"]
    assert names.unresolved() == set()


@pytest.mark.parametrize(
    "panel",
    [panel for panel in page.PANELS if panel.name not in ("command", "download", "preview")],
    ids=lambda panel: panel.name,
)
def test_every_name_that_a_panel_needs_or_renders_resolves(browser, panel):
    source, settings = browser.document["source"], browser.document["settings"]
    pin = {key: settings[key] for key in ("data", "recipe", "groups")} | {"name": "First"}
    quick = {"origins": 12, "models": ["par", "ssa-recurrent"], "scenarios": 10, "cycles": 2}
    quick["tuned"] = "ssa-recurrent"
    settings = settings | {"pins": [pin], "forecast": quick, "diagnose": {"surrogates": 39}}
    if panel.name == "tuning":  # it scores a whole grid
        data = settings["data"]
        settings["data"] = data | {"selection": data["selection"] | {"end": "1939-12"}}
        settings["recipe"] = settings["recipe"] | {"window": 36}
    answer, outputs = browser.ask(
        panel.name, source=source, settings=settings, view={"lesson": next(iter(LESSONS))}
    )
    assert "error" not in answer
    names = Names().in_json(outputs)
    names.used["path"].update(panel.needs)
    names.in_view(answer.get("view", {}))
    assert outputs
    if outputs.keys() & COMMANDING_CHARTS:
        assert names.used["command"]
    assert names.unresolved() == set()


def test_every_path_that_the_python_spells_out_resolves():
    """This reaches the branches that the panels above do not take."""
    sources = "\n".join(path.read_text("utf-8") for path in (ROOT / "components").rglob("*.py"))
    paths = set(re.findall(r'"((?:settings|view|facts)\.[\w.]+)"', sources))
    assert "view.dialog" in paths
    assert {path for path in paths if not resolves(path)} == set()


def test_every_part_of_the_view_that_a_command_sets_resolves(browser):
    names, source = Names(), browser.document["source"]
    for command in (
        ["open", source],
        ["inspect", source],
        ["lesson", next(iter(LESSONS))],
        ["build"],
    ):
        names.in_view(browser.command(*command)["view"])
    assert names.unresolved() == set()


@pytest.mark.parametrize(
    ("planted", "typo"),
    [
        (field("settings.recipe.windw", "L"), "settings.recipe.windw"),
        (field("view.page", "Page", unless="no_gap"), "facts.no_gap"),
        (field("view.page", "Page", unless="unsuited.cadzov"), "facts.unsuited.cadzov"),
        (action("Close", "set", "view.dialogue", None), "view.dialogue"),
        (action("Back", "undoo"), "undoo"),
        (action("Pin", "command", "pinn", "A"), "pinn"),
        ({"meta": {"commands": [[["change", {"settings.windw": 9}]]]}}, "settings.windw"),
    ],
)
def test_a_typo_planted_in_python_is_found(planted, typo):
    assert Names().in_json(planted).unresolved() == {typo}


@pytest.mark.parametrize(
    ("right", "wrong", "typo"),
    [
        ('"facts.shares"', '"facts.share"', "facts.share"),
        ("state.view.page", "state.view.pages", "view.pages"),
        ("actions.toggle(", "actions.togle(", "togle"),
        ('command("recall"', 'command("recal"', "recal"),
    ],
)
def test_a_typo_planted_in_the_scripts_is_found(right, wrong, typo):
    assert Names().in_script(SCRIPTS.replace(right, wrong, 1)).unresolved() == {typo}


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"settings": {"recipe": {"windw": 24}}}, "no setting 'settings.recipe.windw'"),
        ({"settings": []}, "settings is []"),
        ({"source": None}, "source is None"),
        ({"args": 3}, "args is 3"),
        ({"name": "pinn"}, "no command 'pinn'"),
        ({"name": "pin", "args": []}, "'pin' takes (name)"),
        ({"name": "components", "args": ["first", "1-3"]}, "place is 'first'"),
        ({"name": "change", "args": [{"settings.recipe.windw": 24}]}, "'settings.recipe.windw'"),
        ({"name": "change", "args": [{"settings.recipy.window": 24}]}, "'settings.recipy.window'"),
        ({"name": "change", "args": [{"settings.recipe": {"windw": 24}}]}, "'recipe.windw'"),
    ],
)
def test_a_malformed_request_is_refused_by_name(browser, asked, message):
    answer, _ = browser.ask("command", **{"name": "link"} | asked)
    assert message in answer["error"]


def with_unknown_setting(content):
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream, "w") as new:
        manifest = json.loads(old.read("project.json"))
        manifest["settings"]["groups"][0]["weight"] = 2
        new.writestr("project.json", json.dumps(manifest))
        new.writestr("files/0", old.read("files/0"))
    return stream.getvalue()


def test_a_project_with_an_unknown_setting_opens_whole_and_names_it(browser):
    released = (ROOT / "tests/data/format-1.ssaproj").read_bytes()
    usual = browser.open(released, "p.ssaproj")
    odd = browser.open(with_unknown_setting(released), "p.ssaproj")
    assert not any("unknown" in notice for notice in usual["notices"])
    assert (odd["document"]["settings"], odd["view"]) == (
        usual["document"]["settings"],
        usual["view"],
    )
    assert "groups.weight" in odd["notices"][0]
    assert odd["lasting"]
    with pytest.warns(SsaWarning, match=r"groups\.weight"):
        project.load(File("p.ssaproj", with_unknown_setting(released)))


@pytest.mark.parametrize("store", [project.to_link, dict], ids=["link", "browser"])
def test_a_stored_state_with_unknown_settings_opens_whole_and_names_them(browser, store):
    source = browser.open((ROOT / "tests/data/format-1.ssaproj").read_bytes(), "p.ssaproj")[
        "document"
    ]["source"]
    released = project.from_link((ROOT / "tests/data/format-1.link").read_text()) | {
        "source": source
    }
    usual = browser.command("restore", store(released), "It")
    assert not any("unknown" in notice for notice in usual["notices"])

    released["settings"]["recipe"]["windw"] = released["settings"]["colour"] = 3
    released["view"]["theme"] = "dark"
    odd = browser.command("restore", store(released), "It")
    assert (odd["document"], odd["view"]) == (usual["document"], usual["view"])
    assert "recipe.windw" in odd["notices"][0]
    assert "colour" in odd["notices"][0]


def test_a_command_with_the_wrong_arguments_is_found():
    with pytest.raises(SsaError, match="takes"):
        Names().in_json(action("Open", "command", "open"))
