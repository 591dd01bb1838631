"""Choosing forecast models by name, and telling how they were set up."""

from dataclasses import replace
from typing import Any

from ..analysis.results.scoring import estimator_notices
from ..errors import SsaError
from ..forecasting.models.catalogue import MODELS
from ..text import verdicts
from ..text.kinds import library as kinds
from .inputs import Subject
from .options import DATA, PAR, SIGNAL, Options, as_list, changed, decomposed, word

OPTIONS = (*DATA, *SIGNAL, *PAR, "direction", "point", "seed")


def with_models(subject: Subject, argument: str, models: Any, options: Options) -> Subject:
    """`argument` is what the caller knows `models` as."""
    names = tuple(dict.fromkeys(word(argument, name, MODELS) for name in as_list(models)))
    if not names:
        raise SsaError(f"{argument} is empty, but must name a model, such as ['par', 'naive'].")
    settings = changed(subject.analysis.settings, "forecast.models", names)
    subject = replace(subject, analysis=replace(subject.analysis, settings=settings))
    subject = _with_signal_told(subject, names, options)
    return subject.telling(*estimator_notices(subject.analysis, names))


def _with_signal_told(subject: Subject, names: tuple[str, ...], options: Options) -> Subject:
    on_signal = [name for name in names if MODELS[name].needs_signal]
    if not on_signal:
        unused = tuple(f"{name}=" for name in SIGNAL if name in options)
        if unused:
            return subject.telling(kinds.SIGNAL_UNUSED(options=unused, models=names))
        return subject
    if subject.analysis.signal.empty:
        raise SsaError(
            f"The model {on_signal[0]!r} needs components. Give their numbers, as in "
            "components=[1, 2, 3], or components='auto' to have them suggested."
        )
    settings = subject.analysis.settings
    rule = verdicts.window_rule(settings.forecast.auto_signal)
    return decomposed(subject).telling(
        kinds.WINDOW_CARRIED(window=settings.recipe.window, rule=rule)
    )
