"""The options that commands share, and the analysis that they describe."""

import argparse
import shlex
from collections.abc import Iterable
from dataclasses import fields, replace
from typing import get_args

import pandas as pd

from ..analysis import Analysis, DataSettings, Group, Settings
from ..analysis.edits import editing
from ..analysis.results.advice import swamping
from ..errors import SsaError, one_of, whole_number
from ..export import project
from ..export.csv import Dialect
from ..export.tables.catalogue import Export
from ..gaps.plan import GapMethod, GapPlan
from ..reading.api import split_options
from ..reading.default_series import are_stations, default_series
from ..reading.judging.choosing import offered_change
from ..reading.options import DateOrder, Layout, ReadOptions, Repeats, Separator
from ..seasons.calendar import CycleName
from ..series.channels import Channels
from ..series.selection import Aggregate, Selection
from ..series.source import Source
from ..ssa.decomposition import DEFAULT_COMPONENTS
from ..ssa.embedding import Stacking
from ..ssa.numbering import parse_components
from ..text.group_names import as_stored
from ..text.kinds.decomposition import SWAMPED, SWAMPED_IN_COMMAND
from ..text.kinds.grouping import FIRST_STAGE
from ..text.kinds.reading.formats import ALL_STATIONS, SERIES_CHOSEN
from ..text.language import ENGLISH, speaking
from ..text.notices import Kind, Notice, worded
from ..text.shortlist import Shortlist
from ..text.translation import tr
from ..variants.methods import DecompositionMethod
from ..variants.projection import CUBIC, Projection
from ..variants.recipe import Recipe, Separation, Stage, default_window
from ..variants.separation.api import SeparationMethod
from ..variants.separation.nested import Placement
from .outputs import print_table
from .streams import tell, tell_note, tell_warning
from .units import typed_units


def named(text: str) -> tuple[str, str]:
    """An argument of the form NAME=VALUE."""
    name, equals, value = text.rpartition("=")
    if not equals or not name:
        raise argparse.ArgumentTypeError(tr("{text!r} must have the form NAME=VALUE", text=text))
    return name, value


def _separation(text: str) -> tuple[str, list[str]]:
    method, groups = named(text)
    return method, groups.split("/")


def _projection(text: str) -> Projection:
    rows, _, columns = text.partition(",")
    if not (rows.strip().isdecimal() and columns.strip().isdecimal()):
        raise argparse.ArgumentTypeError(
            tr("{text!r} must be two whole numbers, such as 2,2", text=text)
        )
    return int(rows), int(columns)


def _codes(text: str) -> list[float]:
    return [] if text == "none" else [float(code) for code in text.split(",")]


def _cycles(text: str) -> tuple[str, ...]:
    if text == "none":
        return ()
    names = tuple(name.strip() for name in text.split(","))
    if not set(names) <= set(get_args(CycleName)):
        raise argparse.ArgumentTypeError(
            tr(
                "{text!r} must be none, or any of day, week and year with commas between them",
                text=text,
            )
        )
    return names


def add_reading(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar=tr("FILE"))
    add = parser.add_argument_group(tr("choosing the data")).add_argument
    add(
        "--series", action="append", metavar=tr("NAME"), help=tr("a series to use; repeat for more")
    )
    add("--rename", action="append", type=named, metavar=tr("OLD=NEW"))
    add(
        "--unit",
        action="append",
        default=[],
        metavar=tr("[NAME=]UNIT"),
        help=tr("of the values in the file, for all series or for one; default: the file's"),
    )
    add("--start", help=tr("the first time, such as 2004-07"))
    add("--end", help=tr("the last time, inclusive"))
    add("--aggregate", choices=get_args(Aggregate), help=tr("take means over a coarser step"))
    add("--log", action="store_true", default=None, help=tr("take natural logarithms"))
    add = parser.add_argument_group(tr("overruling the reader")).add_argument
    add("--sheet", metavar=tr("NAME"))
    add("--encoding", metavar=tr("NAME"))
    add("--separator", choices=get_args(Separator))
    add(
        "--header",
        type=int,
        metavar=tr("LINE"),
        help=tr("the line of the column names; 0 for none"),
    )
    add("--decimal", choices=["point", "comma"])
    add(
        "--missing",
        type=_codes,
        metavar=tr("CODES"),
        help=tr("fill codes, as --missing=-200,-99, or none"),
    )
    add(
        "--time",
        action="append",
        metavar=tr("COLUMN"),
        help=tr("a time column (repeat for more), or none"),
    )
    add("--date-order", choices=get_args(DateOrder))
    add("--first-year", type=int, metavar=tr("YEAR"), help=tr("for two-digit years and vazoes.dat"))
    add("--timezone", metavar=tr("ZONE"), help=tr("of local times that follow daylight saving"))
    add("--layout", choices=get_args(Layout))
    add("--id-column", metavar=tr("COLUMN"), help=tr("names the series in a long table"))
    add("--value", metavar=tr("COLUMN"), help=tr("holds the values in a long or calendar table"))
    add(
        "--keep",
        action="append",
        metavar=tr("COLUMN"),
        help=tr("a column to take as a series after all"),
    )
    add("--repeats", choices=get_args(Repeats), help=tr("which value a repeated time gets"))
    parser.add_argument(
        "--dialect",
        choices=get_args(Dialect),
        default="international",
        help=tr("of the CSV written"),
    )


def add_decomposition(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("the decomposition")).add_argument
    add("--window", type=int, metavar="L", help=tr("default: half the record, in whole periods"))
    add(
        "--components",
        type=int,
        metavar="N",
        default=DEFAULT_COMPONENTS,
        help=tr("how many to compute"),
    )
    add("--stacking", choices=get_args(Stacking), default="horizontal")
    add("--scale", action="store_true", help=tr("scale the series to equal variance"))
    add("--method", choices=get_args(DecompositionMethod), default="basic")
    add(
        "--projection",
        type=_projection,
        metavar="P,Q",
        help=tr("for --method projection: a trend of degree P + Q - 1; default: 2,2"),
    )
    add(
        "--separate",
        action="append",
        type=_separation,
        default=[],
        metavar=tr("METHOD=2-3/4-5"),
        help=", ".join(get_args(SeparationMethod)),
    )
    add(
        "--placement",
        choices=get_args(Placement),
        default="resemblance",
        help=tr("of separated components in their groups; clusters is that of earlier releases"),
    )
    add(
        "--first-stage",
        type=named,
        metavar=tr("L=COMPONENTS"),
        help=tr("take these out first, such as 12=1"),
    )
    add("--cadzow", action="store_true", help=tr("iterate the signal to its rank"))
    add(
        "--gaps",
        choices=get_args(GapMethod),
        help=tr("how to fill; default: by trial, for each series"),
    )
    add("--gap-window", type=int, metavar="L")
    add("--gap-rank", type=int, metavar="N")
    add_seasons(parser)


def add_seasons(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group(tr("overruling the seasons")).add_argument
    add(
        "--seasons",
        type=_cycles,
        metavar=tr("CYCLES"),
        help=tr("any of day, week and year, as day,week; or none; default: by the evidence"),
    )
    add("--period", type=int, help=tr("one cycle of this many steps, unless --seasons is given"))


def data_settings(arguments: argparse.Namespace) -> DataSettings:
    names = [field.name for kind in (ReadOptions, Selection) for field in fields(kind)]
    options = {name: getattr(arguments, name) for name in names}
    if options["time"] == ["none"]:
        options["time"] = []
    given = vars(arguments).get
    gaps = GapPlan(given("gaps"), given("gap_window"), given("gap_rank"))
    return DataSettings(*split_options(options), gaps, given("period"), given("seasons"))


def open_analysis(arguments: argparse.Namespace, highest: int = 0) -> Analysis:
    """The analysis that the options describe, with at least `highest` components and no groups."""
    if arguments.projection and arguments.method != "projection":
        raise SsaError(tr("--projection applies to one method only. Add --method projection."))
    analysis = Analysis(Source.from_paths(arguments.files), Settings(data_settings(arguments)))
    analysis = analysis.with_settings(units=typed_units(arguments.unit, analysis.reading.frame))
    analysis = _with_likely_series(analysis)
    record = analysis.record
    print_notices(analysis.record.notices)
    count = max(arguments.components, highest)
    steps = tuple(
        Separation(
            one_of("--separate", method, get_args(SeparationMethod)),
            tuple(map(parse_components, groups)),
            arguments.placement,
        )
        for method, groups in arguments.separate
    )
    recipe = Recipe(
        arguments.window,
        count,
        arguments.stacking,
        arguments.scale,
        arguments.method,
        steps,
        arguments.cadzow,
        projection=arguments.projection or CUBIC,
    )
    if arguments.first_stage:
        window, taken = arguments.first_stage
        first = Recipe(
            whole_number(
                tr("The first stage's window"), int(window) if window.isdecimal() else window, 2
            ),
            stacking=recipe.stacking,
            scale=recipe.scale,
        )
        recipe = replace(
            recipe, before=Stage(first, (Group(as_stored(FIRST_STAGE()), parse_components(taken)),))
        )
    if arguments.window is None:
        usual = replace(recipe, window=default_window(len(record.frame), record.period))
        recipe = usual.fitted(Channels.of(record.frame))
    return analysis.with_settings(recipe=recipe)


def _with_likely_series(analysis: Analysis) -> Analysis:
    """Without --series, those that the dashboard opens with; but all of NEWAVE's stations."""
    data, frame = analysis.settings.data, analysis.reading.frame
    chosen = default_series(frame) if data.selection.series is None else None
    if chosen is None:
        return analysis
    if are_stations(frame):
        print_notices([ALL_STATIONS(count=frame.shape[1])])
        return analysis
    chosen = tuple(name for name in frame if name in chosen or name in data.reading.keep)
    others = [name for name in frame if name not in chosen]
    if others:
        left_out = Shortlist(tuple(others[:8]), len(others))
        print_notices([SERIES_CHOSEN(names=chosen, others=left_out)])
    selection = replace(data.selection, series=chosen)
    return analysis.with_settings(data=replace(data, selection=selection))


def saved_project(paths: list[str]) -> project.Project | None:
    """The project that the paths name, if they do. What has changed since it was saved is told."""
    file = Source.from_paths(paths[0]).files[0]
    if len(paths) > 1 or not project.is_project(file):
        return None
    saved = project.load(file)
    if project.is_bare(saved.settings, saved.view):
        return saved
    edited = project.up_to_date(Analysis(saved.source, saved.settings), saved.format, saved.view)
    print_notices(edited.notices)
    return replace(saved, settings=edited.analysis.settings, format=project.FORMAT)


def open_saved_or_grouped(arguments: argparse.Namespace) -> Analysis:
    """A saved project as it is; or a series with the groups given, or else the suggested ones."""
    if saved := saved_project(arguments.files):
        tell_note(
            tr("A project carries its own settings; options for the analysis are not applied.")
        )
        analysis = Analysis(saved.source, saved.settings)
        if project.is_bare(saved.settings, saved.view):
            analysis = editing.opened(analysis).analysis
        print_notices(analysis.record.notices)
        print_swamping(analysis, SWAMPED)
        return analysis
    groups = tuple(
        Group(name, parse_components(text), at) for at, (name, text) in enumerate(arguments.group)
    )
    highest = max((number for group in groups for number in group.components), default=0)
    analysis = open_analysis(arguments, highest).with_settings(groups=groups)
    print_swamping(analysis)
    return analysis if groups else editing.with_suggestions(analysis).analysis


def print_swamping(analysis: Analysis, kind: Kind = SWAMPED_IN_COMMAND) -> None:
    if found := swamping(analysis):
        print_notices([found.told_as(kind)])


def print_notices(notices: Iterable[Notice], model: str = "") -> None:
    for notice in notices:
        text = f"{model}: {worded(notice)}" if model else worded(notice)
        if notice.doubt and notice.kind.option:
            flag = _as_flag(notice.kind.option)
            text = tr("{text} Set {flag} if this is wrong.", text=text, flag=flag)
        if change := offered_change(notice):
            tell(tr("or: {text} To read it so, add {flags}", text=text, flags=_as_flags(*change)))
        elif notice.doubt:
            tell(tr("check: {text}", text=text))
        elif notice.severity == "warning":
            tell_warning(text)
        else:
            tell_note(text)


def _as_flag(option: str) -> str:
    return f"--{option.replace('_', '-')}"


def _as_flags(option: str, choice: object) -> str:
    values = choice if isinstance(choice, tuple) else (choice,)
    return " ".join(f"{_as_flag(option)} {shlex.quote(str(value))}" for value in values)


def table_in_english(export: Export, analysis: Analysis) -> pd.DataFrame:
    """Programs read it, so even its flags do not follow --language."""
    with speaking(ENGLISH):
        return export.build(analysis)


def print_export(export: Export, analysis: Analysis, dialect: Dialect) -> None:
    """The table to standard output, and its warnings to standard error."""
    table = table_in_english(export, analysis)
    for model, notices in export.notices(analysis).items():
        print_notices(notices, model)
    print_table(table, dialect)
