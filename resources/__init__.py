"""Data that ships with Tapbook: tariffs, form wording and pictures."""

from pathlib import Path

FOLDER = Path(__file__).parent


def bundled_tariffs() -> dict[str, Path]:
    """The tariff files that come with Tapbook, by id."""
    return {path.stem: path for path in sorted((FOLDER / "tariffs").glob("*.toml"))}
