"""Data that ships with Tapbook: tariffs, form wording and pictures."""

from pathlib import Path

FOLDER = Path(__file__).parent


def bundled_tariffs() -> dict[str, Path]:
    """The tariff files that come with Tapbook, by id."""
    return _toml_files("tariffs")


def tariff_templates() -> dict[str, Path]:
    """Plain tariffs with their amounts left blank, for a utility to fill in."""
    return _toml_files("templates")


def _toml_files(folder: str) -> dict[str, Path]:
    return dict(sorted((path.stem, path) for path in (FOLDER / folder).glob("*.toml")))
