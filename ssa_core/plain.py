"""Settings to and from plain JSON values, checked on the way in."""

from dataclasses import asdict
from functools import cache
from typing import Any, TypeVar

from .errors import SsaError

T = TypeVar("T")


def to_plain(settings: Any) -> dict[str, Any]:
    return asdict(settings)


def from_plain(kind: type[T], plain: Any) -> T:
    """Build a frozen dataclass; what `plain` leaves out takes its default."""
    if plain == {}:
        return kind()
    from pydantic import ValidationError

    try:
        built: T = _adapter(kind).validate_python(plain)  # type: ignore[arg-type]
    except ValidationError as invalid:
        problem = invalid.errors()[0]
        name = next(
            (part for part in reversed(problem["loc"]) if isinstance(part, str)), "A setting"
        )
        reason = problem["msg"].replace("Input should", "but must")
        raise SsaError(f"{name} is {repr(problem['input'])[:60]}, {reason}.") from None
    return built


@cache
def _adapter(kind: type) -> Any:
    from pydantic import TypeAdapter

    return TypeAdapter(kind)
