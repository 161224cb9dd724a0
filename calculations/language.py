"""Translation without Django, so that the library and `scfst calc` speak both languages.

The catalogue is the one that the pages use. Placeholders are in `str.format` style.
"""

from __future__ import annotations

import gettext as catalogues
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from calculations.units import Quantity

LANGUAGES = {"en": "English", "zh": "简体中文"}
CHINESE_CATALOGUE = Path(__file__).parent / "locale" / "zh_Hans" / "LC_MESSAGES" / "django.mo"

_language = ContextVar("language", default="en")
_labels_only = ContextVar("labels_only", default=False)


@cache
def _chinese() -> catalogues.NullTranslations:
    with CHINESE_CATALOGUE.open("rb") as file:
        return catalogues.GNUTranslations(file)


def current_language() -> str:
    return _language.get()


@contextmanager
def use_language(language: str) -> Iterator[None]:
    """Word everything inside the block in `language`, a key of `LANGUAGES`."""
    if language not in LANGUAGES:
        raise ValueError(f"language is {language!r}; it must be one of {', '.join(LANGUAGES)}")
    token = _language.set(language)
    try:
        yield
    finally:
        _language.reset(token)


@contextmanager
def use_labels(only: bool = True) -> Iterator[None]:
    """Inside the block, messages name an input by its label, without its column."""
    token = _labels_only.set(only)
    try:
        yield
    finally:
        _labels_only.reset(token)


def gettext(text: str) -> str:
    """The text in the current language. Import it as `_`, and never give it a user's text."""
    return _chinese().gettext(text) if text and _language.get() == "zh" else text


def first_few(names: Sequence[str], most: int) -> str:
    """At most so many names, and how many more there are."""
    listed, more = ", ".join(names[:most]), len(names) - most
    if more <= 0:
        return listed
    return gettext("{cases} and {count} more").format(cases=listed, count=more)


def N_(text: str) -> str:
    """Enter a constant into the catalogue, to be passed to `gettext` where it is shown."""
    return text


@dataclass(frozen=True, slots=True)
class Message:
    """A sentence that is stored now and worded later, in its reader's language.

    A value is shown as it is if it is a string, put into the reader's units if it is a Quantity,
    translated if it is a Message, and joined as a list if it is a tuple of them.
    """

    template: str
    values: dict[str, str | Message | Quantity | tuple[Message, ...]] = field(default_factory=dict)

    def __str__(self) -> str:
        if self.template == "{label} ({column})" and _labels_only.get():
            return str(self.values["label"])
        words = self.values.copy()
        for name, value in self.values.items():
            if isinstance(value, tuple):
                words[name] = gettext("; ").join(map(str, value))
            elif not isinstance(value, str):
                words[name] = str(value)
        return gettext(self.template).format_map(words)

    def templates(self) -> Iterator[str]:
        """Its own, and those of the messages in it: what it says, without the numbers."""
        yield self.template
        for value in self.values.values():
            for part in value if isinstance(value, tuple) else (value,):
                if isinstance(part, Message):
                    yield from part.templates()


def message(template: str, /, **values: str | Message | Quantity | tuple[Message, ...]) -> Message:
    """A Message whose template is entered into the catalogue."""
    return Message(template, values)
