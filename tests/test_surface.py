"""What has been released keeps working. tests/data/surface.toml lists it."""

import argparse
import dataclasses
import inspect
import io
import tomllib
import typing

import numpy as np
import pandas as pd
import pytest

import app
import components
import ssa_core as ssa
from components.bench import Bench
from components.framework.view import View
from components.server.access import Access
from components.server.application import create_app
from components.workspace import Workspace
from ssa_core.analysis import Settings

from .reference import ROOT

LISTED = tomllib.loads((ROOT / "tests/data/surface.toml").read_text(encoding="utf-8"))


def simulated_flows():
    t = np.arange(144)
    noise = np.random.default_rng(0).normal(size=(len(t), 2))
    values = 50 + 10 * np.sin(2 * np.pi * t / 12)[:, None] + noise
    return pd.DataFrame(values, pd.date_range("2001-04", periods=len(t), freq="MS"), ["A", "B"])


# The library


@pytest.fixture(scope="module")
def instances():
    """One of each public class, since attributes that are set in `__init__` are members too."""
    x = simulated_flows()["A"]
    made = [
        ssa.bds(x),
        ssa.ChangeDetector(x, 12, 3),
        ssa.decompose(x, 12),
        ssa.fit_par(x, max_order=1),
        ssa.frequency_response(ssa.decompose(x, 12), 1),
        ssa.RecursiveSSA(x, 12),
        ssa.read_series(ROOT / "tests/data/reference/series/two_sines.csv"),
    ]
    return {type(instance).__name__: instance for instance in made}


def members(name, instances):
    kind = getattr(ssa, name)
    inherited = dir(ValueError) if issubclass(kind, Exception) else []
    found = dir(instances.get(name, kind))
    if dataclasses.is_dataclass(kind):
        found += [field.name for field in dataclasses.fields(kind)]
    return {member for member in found if not member.startswith("_") and member not in inherited}


def bare_signature(path, target=ssa):
    """The signature of a function, class or method of the library, without annotations."""
    for name in path.split("."):
        target = getattr(target, name)
    parameters = inspect.signature(target).parameters.values()
    return inspect.Signature([p.replace(annotation=p.empty) for p in parameters])


def parsed_signature(text):
    return inspect.signature(eval(f"lambda {text}: None"))


def by_position(signature):
    return [p for p in signature.parameters.values() if p.kind <= p.VAR_POSITIONAL]


def test_the_public_names_are_exactly_those_listed():
    assert sorted(ssa.__all__) == sorted(LISTED["library"]["names"])
    assert all(hasattr(ssa, name) for name in ssa.__all__)
    exposed = {name for name, value in vars(ssa).items() if not inspect.ismodule(value)}
    assert {name for name in exposed if not name.startswith("_")} <= set(ssa.__all__)


def test_the_members_of_public_classes_are_exactly_those_listed(instances):
    classes = [name for name in ssa.__all__ if inspect.isclass(getattr(ssa, name))]
    found = {name: members(name, instances) for name in classes}
    assert found == {name: set(listed) for name, listed in LISTED["members"].items()}


def test_every_public_function_and_method_has_its_parameters_listed():
    paths = {name for name in ssa.__all__ if inspect.isfunction(getattr(ssa, name))}
    for name, listed in LISTED["members"].items():
        methods = dict(inspect.getmembers(getattr(ssa, name), inspect.isfunction))
        paths |= {f"{name}.{member}" for member in listed if member in methods}
    assert paths <= set(LISTED["parameters"])


def test_errors_and_warnings_are_caught_as_their_built_in_kinds():
    assert issubclass(ssa.SsaError, ValueError)
    assert issubclass(ssa.SsaWarning, UserWarning)


@pytest.mark.parametrize("path", LISTED["parameters"])
def test_parameters_keep_their_order_kind_and_default(path):
    listed, today = parsed_signature(LISTED["parameters"][path]), bare_signature(path)
    assert by_position(today)[: len(by_position(listed))] == by_position(listed)
    assert {name: today.parameters.get(name) for name in listed.parameters} == listed.parameters
    for name in today.parameters.keys() - listed.parameters.keys():
        added = today.parameters[name]
        variadic = added.kind in (added.VAR_POSITIONAL, added.VAR_KEYWORD)
        assert variadic or added.default is not added.empty, f"{name} is new, and has no default"


# The commands


def flags(command, monkeypatch):
    """For each flag of a command: its choices, or else whether it takes a value."""
    parsers = []
    monkeypatch.setattr(argparse.ArgumentParser, "print_help", lambda self: parsers.append(self))
    with pytest.raises(SystemExit):
        app.main([*command.split()[1:], "--help"])
    found = {}
    for action in parsers[0]._actions:
        takes = "switch" if action.nargs == 0 else "value"
        if isinstance(action, argparse._AppendAction):
            takes = "values"
        found |= dict.fromkeys(action.option_strings, list(action.choices or ()) or takes)
    return found


@pytest.mark.parametrize("command", LISTED["commands"])
def test_commands_keep_their_flags_and_choices(command, monkeypatch):
    today = flags(command, monkeypatch)
    for group in LISTED["commands"][command]:
        for flag, takes in LISTED["flags"][group].items():
            assert flag in today
            if isinstance(takes, list):
                assert set(takes) <= set(today[flag]), flag
            else:
                assert today[flag] == takes, flag


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run a command line in a folder of simulated files, and return the header of each table."""
    flows = simulated_flows().rename_axis("time")
    flows.to_csv(tmp_path / "two.csv")
    flows["A"].to_csv(tmp_path / "one.csv")
    flawed = flows["A"].copy()
    flawed.iloc[[40, 70]] = np.nan, 500
    flawed.to_csv(tmp_path / "flawed.csv")
    days = pd.date_range("2001-04-10", periods=1200, name="time")
    pd.Series(np.resize(flows["A"], len(days)), days, name="A").to_csv(tmp_path / "daily.csv")
    monkeypatch.chdir(tmp_path)

    def run(line):
        line, _, piped = line.partition(" < ")
        if piped:
            monkeypatch.setattr("sys.stdin", io.StringIO((tmp_path / piped).read_text()))
        assert app.main(line.split()) == 0
        tables = {path.name: path.read_text() for path in tmp_path.glob("out/*.csv")}
        tables["stdout"] = capsys.readouterr().out
        return {name: text.partition("\n")[0] for name, text in tables.items() if text}

    (tmp_path / "out").mkdir()
    return run


@pytest.mark.parametrize("line", LISTED["columns"])
def test_tables_keep_their_columns_and_gain_new_ones_only_at_the_end(line, run):
    headers = run(line)
    for table, header in LISTED["columns"][line].items():
        listed = header.split(",")
        assert headers[table].split(",")[: len(listed)] == listed, table


# The dashboard


def test_what_notebooks_use_is_as_listed():
    listed = LISTED["workbench"]
    assert [name for name in dir(Bench) if not name.startswith("_")] == listed["bench"]
    paths = ["explore", *(f"plot.{name}" for name in components.plot.__all__)]
    today = {path: bare_signature(path, components) for path in paths}
    assert today == {path: parsed_signature(text) for path, text in listed["parameters"].items()}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    return create_app(Workspace(tmp_path_factory.mktemp("workspace")), Access()).server


def properties(layout):
    """The properties of every component in a layout."""
    if isinstance(layout, dict):
        if "props" in layout:
            yield layout["props"]
        layout = list(layout.values())
    if isinstance(layout, list):
        for part in layout:
            yield from properties(part)


def test_the_routes_are_served(server):
    today = {f"{method} {rule}" for rule in server.url_map.iter_rules() for method in rule.methods}
    assert set(LISTED["page"]["routes"]) <= today


def test_the_page_keeps_its_hooks(server):
    components = list(properties(server.test_client().get("/_dash-layout").json))
    ids = [component.get("id") for component in components]
    for hook in LISTED["page"]["ids"]:
        assert ids.count(hook) == 1, hook
    tabs = {name for component in components for name, _ in component.get("tabs", ())}
    assert set(LISTED["page"]["tabs"]) <= tabs
    # The scripts set these as they draw; the browser tests click on them.
    scripts = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("assets/**/*.js"))
    for attribute in LISTED["page"]["attributes"]:
        assert f'"{attribute}"' in scripts


# What projects, links and the browser store


def leaves(annotation):
    """The classes and literal values that an annotation is made of."""
    parts = typing.get_args(annotation)
    if not parts:
        return [annotation]
    return [leaf for part in parts for leaf in leaves(part)]


def stored_keys(kind, prefix="", outer=()):
    """Every dotted key under a dataclass, with the words it may hold where those are fixed."""
    found, annotations = {}, typing.get_type_hints(kind)
    for field in dataclasses.fields(kind):
        key, parts = prefix + field.name, leaves(annotations[field.name])
        found[key] = [part for part in parts if isinstance(part, str)]
        for part in parts:
            if dataclasses.is_dataclass(part) and part not in outer:
                found |= stored_keys(part, f"{key}.", (*outer, kind))
    return found


@pytest.mark.parametrize(("name", "kind"), [("settings", Settings), ("view", View)])
def test_stored_keys_and_their_choices_keep_their_spelling(name, kind):
    today = stored_keys(kind)
    for key, choices in LISTED["stored"][name].items():
        assert key in today
        assert set(choices) <= set(today[key]), key
