"""Parsing a command line, and the language in which the command speaks."""

import argparse
import re
from collections.abc import Sequence
from typing import Any, NoReturn

from ..text.language import LANGUAGES, Language, language_named
from ..text.translation import tr

_TAGS = tuple(language.tag for language in LANGUAGES)


def _language(tag: str) -> Language:
    language = language_named(tag)
    if language is None:
        raise argparse.ArgumentTypeError(
            tr("there is no language {tag!r}. Choose from {tags}", tag=tag, tags=_TAGS)
        )
    return language


def language_asked(arguments: Sequence[str]) -> tuple[Language | None, list[str]]:
    """The language of --language, and the other arguments.

    It is needed before the command's parser is made, which refuses a language that is unknown.
    """
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    parser.add_argument("--language", default="")
    try:
        asked, others = parser.parse_known_args(arguments)
    except argparse.ArgumentError:
        return None, list(arguments)
    return language_named(asked.language), others


class Parser(argparse.ArgumentParser):
    """It takes --language, and says argparse's own words in the language being spoken."""

    def __init__(self, command: str, **options: Any) -> None:
        super().__init__(command, add_help=False, allow_abbrev=False, **options)
        self._positionals.title = tr("positional arguments")
        self._optionals.title = tr("options")
        self.add_argument("-h", "--help", action="help", help=tr("show this help message and exit"))
        self.add_argument(
            "--language",
            type=_language,
            metavar=tr("LANGUAGE"),
            help=tr("of messages and reports: {tags}; default: en", tags=_TAGS),
        )

    def format_usage(self) -> str:
        return _with_heading(super().format_usage())

    def format_help(self) -> str:
        return _with_heading(super().format_help())

    def parse_intermixed_args(self, args: Any = None, namespace: Any = None) -> Any:
        # Or argparse would take this from `format_usage`, by cutting off the English heading.
        self.usage = super().format_usage().removeprefix("usage: ")
        return super().parse_intermixed_args(args, namespace)

    def error(self, message: str) -> NoReturn:
        line = tr("{command}: error: {reason}", command=self.prog, reason=_reworded(message))
        self.exit(2, f"{self.format_usage()}{line}\n")


def _with_heading(text: str) -> str:
    """Padded to the width of argparse's heading, under which the later lines are aligned."""
    return text.replace("usage:", tr("usage:").ljust(len("usage:")), 1)


def _reworded(message: str) -> str:
    """One of argparse's complaints, which it has in English only. Any other stays as it is."""
    if found := re.fullmatch(r"argument (\S+): (.*)", message, re.DOTALL):
        return tr("argument {flag}: {reason}", flag=found[1], reason=_reworded(found[2]))
    if found := re.fullmatch(r"invalid choice: (.*) \(choose from (.*)\)", message):
        return tr(
            "invalid choice: {value} (choose from {choices})", value=found[1], choices=found[2]
        )
    if found := re.fullmatch(r"invalid (\w+) value: (.*)", message):
        return tr("invalid {kind} value: {value}", kind=found[1], value=found[2])
    if found := re.fullmatch(r"unrecognized arguments: (.*)", message):
        return tr("unrecognized arguments: {words}", words=found[1])
    if found := re.fullmatch(r"the following arguments are required: (.*)", message):
        return tr("the following arguments are required: {names}", names=found[1])
    if found := re.fullmatch(r"not allowed with argument (.*)", message):
        return tr("not allowed with argument {flag}", flag=found[1])
    if found := re.fullmatch(r"ignored explicit argument (.*)", message):
        return tr("ignored explicit argument {value}", value=found[1])
    if message == "expected one argument":
        return tr("expected one argument")
    return message
