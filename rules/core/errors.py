"""Errors whose message is a plain sentence that a clerk can act on."""

from collections.abc import Mapping


class BadInput(ValueError):
    """What was typed or asked for cannot be used. Nothing was changed."""


class FieldProblems(BadInput):
    """Mistakes in a form, by the name of the field that each belongs beside."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__(" ".join(problems.values()))
        self.problems = dict(problems)


class StorageError(Exception):
    """The disk or the file failed us. The action was not saved, in whole or in part."""


class DamagedRecords(StorageError):
    """The file cannot be trusted, and only a backup will do."""


class NotAllowed(BadInput):
    """Whoever is signed in may not do this."""
