"""Settings to and from plain JSON values, checked on the way in."""

from collections.abc import Iterator
from dataclasses import MISSING, asdict, fields, is_dataclass
from functools import cache
from typing import Any, TypeVar

from .errors import SsaError

T = TypeVar("T")


def to_plain(settings: Any) -> dict[str, Any]:
    return asdict(settings)


def from_plain(kind: type[T], plain: Any, name: str = "A setting") -> T:
    """Build a frozen dataclass, or any other type that messages call `name`.

    What `plain` leaves out takes its default, and a key that `kind` does not have is refused.
    """
    if plain == {} and _has_only_defaults(kind):
        return kind()  # without the time that importing pydantic takes
    built, unknown = from_stored(kind, plain, name)
    if unknown:
        raise SsaError(f"There is no setting {unknown[0][:60]!r}. Check its spelling.")
    return built


def from_stored(kind: type[T], plain: Any, name: str = "A setting") -> tuple[T, tuple[str, ...]]:
    """As `from_plain`, but unknown keys are left out, and their paths are returned as well."""
    from pydantic import ValidationError

    try:
        built: T = _adapter(kind).validate_python(plain)  # type: ignore[arg-type]
    except ValidationError as invalid:
        problem = invalid.errors()[0]
        name = next((part for part in reversed(problem["loc"]) if isinstance(part, str)), name)
        if problem["type"] == "missing":
            raise SsaError(f"{name} is missing.") from None
        reason = problem["msg"].replace("Input should", "but must")
        raise SsaError(f"{name} is {repr(problem['input'])[:60]}, {reason}.") from None
    return built, tuple(dict.fromkeys(_unknown_paths(plain, built)))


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
