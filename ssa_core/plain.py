"""Settings to and from plain JSON values, checked on the way in."""

from collections.abc import Iterator, Mapping
from dataclasses import MISSING, asdict, fields, is_dataclass
from functools import cache
from typing import Any, TypeVar

from .errors import SsaError
from .text.translation import Text, in_english, tr

T = TypeVar("T")

_A_SETTING = tr("A setting")


def to_plain(settings: Any) -> dict[str, Any]:
    """Any words in it are English, whatever is being spoken."""
    return asdict(settings, dict_factory=_with_english_words)


def _with_english_words(entries: list[tuple[str, Any]]) -> dict[str, Any]:
    return {key: in_english(value) if isinstance(value, Text) else value for key, value in entries}


def from_plain(kind: type[T], plain: Any, name: str = _A_SETTING) -> T:
    """Build a frozen dataclass, or any other type that messages call `name`.

    What `plain` leaves out takes its default, and a key that `kind` does not have is refused.
    """
    if plain == {} and _has_only_defaults(kind):
        return kind()  # without the time that importing pydantic takes
    built, unknown = from_stored(kind, plain, name)
    if unknown:
        raise SsaError(
            tr("There is no setting {name!r}. Check its spelling.", name=unknown[0][:60])
        )
    return built


def from_stored(kind: type[T], plain: Any, name: str = _A_SETTING) -> tuple[T, tuple[str, ...]]:
    """As `from_plain`, but unknown keys are left out, and their paths are returned as well."""
    from pydantic import ValidationError

    try:
        built: T = _adapter(kind).validate_python(plain)  # type: ignore[arg-type]
    except ValidationError as invalid:
        problem = invalid.errors()[0]
        name = next((part for part in reversed(problem["loc"]) if isinstance(part, str)), name)
        raise SsaError(_refusal(name, problem)) from None
    return built, tuple(dict.fromkeys(_unknown_paths(plain, built)))


def _refusal(name: str, problem: Mapping[str, Any]) -> str:
    """One of pydantic's errors as a sentence."""
    kind, given = problem["type"], problem["input"]
    value = given if isinstance(given, float) else repr(given)[:60]
    if kind == "missing":
        return tr("{name} is missing.", name=name)
    if kind == "literal_error":
        choices = problem["ctx"]["expected"].replace(" or ", ", ")
        return tr(
            "{name:argument} is {value}, but must be one of {choices}.",
            name=name,
            value=value,
            choices=choices,
        )
    if kind.startswith("int_"):
        return tr("{name:argument} is {value}, but must be a whole number.", name=name, value=value)
    if kind.startswith("float_"):
        return tr("{name:argument} is {value}, but must be a number.", name=name, value=value)
    reason = problem["msg"].replace("Input should", "but must")
    return tr("{name:argument} is {value}, {reason}.", name=name, value=value, reason=reason)


def _has_only_defaults(kind: type) -> bool:
    if not is_dataclass(kind):
        return False
    return not any(f.default is MISSING and f.default_factory is MISSING for f in fields(kind))


def _unknown_paths(plain: Any, built: Any, prefix: str = "") -> Iterator[str]:
    """The keys in `plain` that found no field in what was built from it, as in "recipe.windw"."""
    if is_dataclass(built) and isinstance(plain, dict):
        known = {field.name for field in fields(built)}
        for key, value in plain.items():
            if key in known:
                yield from _unknown_paths(value, getattr(built, key), f"{prefix}{key}.")
            else:
                yield f"{prefix}{key}"
    elif isinstance(built, tuple | list) and isinstance(plain, tuple | list):
        for plain_item, built_item in zip(plain, built, strict=True):
            yield from _unknown_paths(plain_item, built_item, prefix)


@cache
def _adapter(kind: type) -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(kind)
