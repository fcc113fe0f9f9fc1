"""One key for every usual spelling of a street or a rural road."""

import re
import tomllib
from functools import cache

from resources import FOLDER
from rules.core.text import fold


@cache
def _spellings() -> tuple[dict[str, str], list[tuple[re.Pattern[str], str]]]:
    data = tomllib.loads((FOLDER / "streets.toml").read_text(encoding="utf-8"))
    words = {each: short for short, spelled in data["words"].items() for each in spelled.split()}
    words |= dict.fromkeys(data["left_out"], "")
    roads = [
        (re.compile(rf"\b(?:{'|'.join(names)})(?: rd| hwy)?(?: no)? ?0*(?=\d)"), f"{kind} ")
        for kind, names in data["numbered_roads"].items()
    ]
    return words, roads


def street_key(street: str) -> str:
    """`100 Farm to Market Road 439` and `100 FM439` both give `100 fm 439`."""
    words, roads = _spellings()
    key = " ".join(filter(None, (words.get(word, word) for word in fold(street).split())))
    for spelled, kind in roads:
        key, count = spelled.subn(kind, key, count=1)
        if count:  # `W FM 93` is `FM 93 W`
            return re.sub(rf"\b([nsew]|[ns][ew]) ({kind}\w+)", r"\2 \1", key)
    return key
