"""Keywords, checked and turned into the settings of an analysis. None keeps what is set already."""

from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, get_args

import numpy as np

from ..analysis import Analysis, Group
from ..analysis.edits import editing
from ..analysis.results.advice import swamping
from ..analysis.results.models import MAX_HORIZON
from ..analysis.results.outlook import why_no_percent
from ..errors import SsaError, one_of, positive_number, whole_number
from ..forecasting.models.interface import Point
from ..forecasting.par.orders import OrderRule
from ..forecasting.par.spec import Estimator
from ..forecasting.scenarios.drawing import Noise
from ..gaps.plan import GapMethod
from ..seasons.calendar import CycleName
from ..series.channels import Channels
from ..ssa.continuation import Direction
from ..ssa.embedding import Stacking
from ..ssa.numbering import parse_components
from ..text.kinds import library as kinds
from ..variants.methods import DecompositionMethod
from ..variants.recipe import Recipe, Separation, Stage, default_window
from ..variants.separation.api import SeparationMethod
from ..variants.separation.nested import Placement
from .inputs import Subject

Options = Mapping[str, Any]
Check = Callable[[str, Any], Any]


def _whole(low: int, high: int | None = None) -> Check:
    return lambda name, value: whole_number(name, value, low, high)


def _choice(words: Any) -> Check:
    return lambda name, value: word(name, value, get_args(words))


def word(name: str, value: Any, words: Collection[str]) -> Any:
    """One of `words`. An array in its place is refused too, though it cannot be compared."""
    return one_of(name, value if np.isscalar(value) else repr(value), words)


def switch(name: str, value: Any) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise SsaError(f"{name} is {value!r}, but must be True or False.")
    return bool(value)


def as_list(value: Any) -> list[Any]:
    """One value stands for a list of one."""
    return list(value) if np.iterable(value) and not isinstance(value, str) else [value]


def _cycles(name: str, value: Any) -> tuple[str, ...]:
    return tuple(word(name, cycle, get_args(CycleName)) for cycle in as_list(value))


def _numbers(name: str, value: Any) -> tuple[int, ...]:
    """Component numbers, as a list or as text such as "1-3, 6"."""
    if isinstance(value, str):
        try:
            return parse_components(value)
        except SsaError as error:
            raise SsaError(f"{name} is {value!r}: {error}") from None
    return tuple(sorted({whole_number(f"A number in {name}", k, 1) for k in as_list(value)}))


def _projection(name: str, value: Any) -> tuple[int, ...]:
    if len(as_list(value)) != 2:
        raise SsaError(f"{name} is {value!r}, but must be two whole numbers, such as (2, 2).")
    return tuple(whole_number(f"A number in {name}", size, 0) for size in value)


def _separations(name: str, value: Any) -> tuple[Separation, ...]:
    steps = []
    for step in as_list(value):
        if len(as_list(step)) not in (2, 3):
            raise SsaError(
                f"{name} is {value!r}, but must be a list such as [('oblique', [[2, 3], [4, 5]])]."
            )
        method, groups, *older = step
        method = word(f"A method in {name}", method, get_args(SeparationMethod))
        new = Separation.new(method, tuple(_numbers(name, group) for group in as_list(groups)))
        if older:
            placement = word(f"A placement in {name}", older[0], get_args(Placement))
            new = replace(new, placement=placement)
        steps.append(new)
    return tuple(steps)


# For each keyword, the path of its setting and its check.
_DATA: dict[str, tuple[str, Check]] = {
    "period": ("data.period", _whole(1)),
    "seasons": ("data.seasons", _cycles),
    "gaps": ("data.gaps.method", _choice(GapMethod)),
    "gap_window": ("data.gaps.window", _whole(2)),
    "gap_rank": ("data.gaps.rank", _whole(1)),
}
_RECIPE: dict[str, tuple[str, Check]] = {
    "window": ("window", _whole(2)),
    "n_components": ("n_components", _whole(1)),
    "stacking": ("stacking", _choice(Stacking)),
    "method": ("method", _choice(DecompositionMethod)),
    "projection": ("projection", _projection),
    "scale": ("scale", switch),
    "separations": ("separations", _separations),
    "cadzow": ("cadzow", switch),
}
_RESULTS: dict[str, tuple[str, Check]] = {
    "steps": ("forecast.horizon", _whole(1, MAX_HORIZON)),
    "origins": ("forecast.origins", _whole(1)),
    "max_order": ("forecast.par.max_order", _whole(1)),
    "par_log": ("forecast.par.log", switch),
    "estimator": ("forecast.par.estimator", _choice(Estimator)),
    "direction": ("forecast.direction", _choice(Direction)),
    "point": ("forecast.point", _choice(Point)),
    "percent": ("forecast.percent", switch),
    "seed": ("forecast.seed", _whole(0)),
    "count": ("forecast.scenarios", _whole(2)),
    "cycles": ("forecast.cycles", _whole(1, 200)),
    "noise": ("forecast.noise", _choice(Noise)),
    "surrogates": ("diagnose.surrogates", _whole(19, 9999)),
    "distance": ("diagnose.epsilon", positive_number),
    "rank": ("diagnose.rank", _whole(1)),
    "every_window": ("diagnose.every_window", switch),
}

DATA = tuple(_DATA)
DECOMPOSITION = (*_RECIPE, "stages")
SIGNAL = (*DECOMPOSITION, "components")
PAR = ("orders", "max_order", "par_log", "estimator")
_OF_A_STAGE = (*(name for name in _RECIPE if name != "cadzow"), "components", "discarded")


def given(options: Options, allowed: Iterable[str], **named: Any) -> dict[str, Any]:
    """The `options`, which must be among those `allowed`, and the `named`; without any None."""
    allowed = sorted(allowed)
    unknown = [name for name in options if name not in allowed]
    if unknown:
        raise SsaError(f"There is no option {unknown[0]!r}. The options are {', '.join(allowed)}.")
    return {name: value for name, value in {**options, **named}.items() if value is not None}


def subject_of(x: Any, options: Options) -> Subject:
    """x with the command line's defaults, and the options in place of those."""
    return configured(Subject.of(x), options)


def configured(subject: Subject, options: Options) -> Subject:
    """A subject that has only its data, with the default window and the options."""
    analysis = _with_data(subject.analysis, options)
    record = analysis.record
    if not record.step.dated and "period" not in options:
        as_text = record.frame.index.inferred_type == "string"
        subject = subject.telling(kinds.INDEX_OF_TEXT() if as_text else kinds.UNDATED())
    recipe = _recipe(Recipe(default_window(len(record.frame), record.period)), options)
    if "window" not in options:
        recipe = recipe.fitted(Channels.of(record.frame))
    analysis = _with_signal(analysis.with_settings(recipe=recipe), options)
    return _completed(subject, analysis, options)


def overruled(subject: Subject, options: Options) -> Subject:
    """Saved settings with the options in their place. Groups follow a new window or method."""
    analysis = _with_data(subject.analysis, options)
    recipe = _recipe(analysis.settings.recipe, options)
    if "components" in options:
        analysis = _with_signal(analysis.with_settings(recipe=recipe), options)
    elif recipe != analysis.settings.recipe:
        edited = editing.with_recipe(analysis, recipe)
        analysis = edited.analysis
        subject = subject.telling(*(replace(told, severity="warning") for told in edited.notices))
    return _completed(subject, analysis, options)


def decomposed(subject: Subject) -> Subject:
    """With what there is to tell of its decomposition, for a result that rests on that."""
    subject = subject.telling(*subject.analysis.run.notices)
    found = swamping(subject.analysis)
    return subject.telling(found.told_as(kinds.SWAMPED)) if found else subject


def _completed(subject: Subject, analysis: Analysis, options: Options) -> Subject:
    settings = _set(analysis.settings, _RESULTS, options)
    if "orders" in options:
        settings = _with_orders(settings, options["orders"])
    analysis = replace(analysis, settings=settings)
    if options.get("percent") and why_no_percent(analysis):
        raise SsaError(f"percent is True, but {why_no_percent(analysis)}")
    return replace(subject, analysis=analysis).telling(*analysis.record.notices)


def _set(settings: Any, keywords: Mapping[str, tuple[str, Check]], options: Options) -> Any:
    for name, (path, check) in keywords.items():
        if name in options:
            settings = changed(settings, path, check(name, options[name]))
    return settings


def changed(settings: Any, path: str, value: Any) -> Any:
    """Nested settings with a new value at a path such as "forecast.par.log"."""
    field, _, rest = path.partition(".")
    if rest:
        value = changed(getattr(settings, field), rest, value)
    return replace(settings, **{field: value})


def _with_data(analysis: Analysis, options: Options) -> Analysis:
    settings = analysis.settings
    if "period" in options:  # which a project's saved cycles would overrule
        settings = changed(settings, "data.seasons", None)
    return replace(analysis, settings=_set(settings, _DATA, options))


def _with_orders(settings: Any, orders: Any) -> Any:
    if isinstance(orders, str):
        rule = word("orders", orders, get_args(OrderRule))
        return changed(changed(settings, "forecast.par.rule", rule), "forecast.par.orders", None)
    fixed = tuple(whole_number("A number in orders", order, 0, 100) for order in as_list(orders))
    return changed(settings, "forecast.par.orders", fixed)


def _recipe(recipe: Recipe, options: Options) -> Recipe:
    recipe = _set(recipe, _RECIPE, options)
    if "projection" in options and recipe.method != "projection":
        raise SsaError(
            f"projection is given, so method must be 'projection', not {recipe.method!r}."
        )
    if "stages" not in options:
        return recipe
    before = None
    stages = options["stages"]
    for stage in [stages] if _is_stage(stages) else as_list(stages):
        before = _stage(stage, Recipe(stacking=recipe.stacking, scale=recipe.scale, before=before))
    return replace(recipe, before=before)


def _is_stage(value: Any) -> bool:
    return isinstance(value, Mapping) and "window" in value


def _stage(stage: Any, usual: Recipe) -> Stage:
    if not _is_stage(stage):
        raise SsaError(
            f"stages holds {stage!r}, but must be a list such as "
            "[{'window': 12, 'components': [1]}]."
        )
    options = given(stage, _OF_A_STAGE)
    groups = _groups(options, "Earlier signal")
    return Stage(_recipe(usual, options), tuple(g for g in groups if g.components))


def _groups(options: Options, unnamed: str) -> tuple[Group, ...]:
    """A group that is wholly discarded is no signal. Other discarded components make one more."""
    components = options.get("components", ())
    discarded = set(_numbers("discarded", options.get("discarded", ())))
    named = components if isinstance(components, Mapping) else {unnamed: components}
    groups = []
    for name, own in named.items():
        numbers = _numbers("components", own)
        is_discarded = bool(numbers) and discarded.issuperset(numbers)
        groups.append(Group(str(name), numbers, in_signal=not is_discarded))
        if is_discarded:
            discarded -= set(numbers)
    if discarded:
        groups.append(Group("Discarded", tuple(sorted(discarded)), in_signal=False))
    return tuple(groups)


def _with_signal(analysis: Analysis, options: Options) -> Analysis:
    components = options.get("components", ())
    auto = isinstance(components, str) and components == "auto"
    analysis = replace(analysis, settings=changed(analysis.settings, "forecast.auto_signal", auto))
    if auto:
        return editing.with_suggestions(analysis).analysis
    groups = _groups(options, "Signal")
    numbers = [number for group in groups for number in group.components]
    if len(set(numbers)) < len(numbers):
        raise SsaError(f"components is {components!r}, but a component can be in one group only.")
    recipe = analysis.settings.recipe
    recipe = replace(recipe, n_components=max([recipe.n_components, *numbers]))
    analysis = analysis.with_settings(recipe=recipe, groups=groups)
    if numbers and max(numbers) > analysis.decomposition.n_components:
        raise SsaError(
            f"components holds {max(numbers)}, but with L = {recipe.window} the last component "
            f"is {analysis.decomposition.n_components}."
        )
    return analysis
