"""Notices from reading and selecting series."""

from ..notices import Kind, Notice


def free_text(text: str, option: str | None = None, doubt: bool = False) -> Notice:
    return Kind("{text}", option=option)(text=text).doubted(doubt)
