"""docs/tariff-format.md names every setting, and its examples load."""

import re
from pathlib import Path

from rules.tariff.model import Tariff
from rules.tariff.reading import parse_tariff

PAGE = (Path(__file__).parents[2] / "docs" / "tariff-format.md").read_text(encoding="utf-8")


def test_the_examples_load():
    whole, schedule, *prices = re.findall(r"```toml\n(.*?)```", PAGE, re.DOTALL)
    assert parse_tariff(whole + schedule).schedules == ["General", "Cedar Hollow"]
    for price in prices:
        parse_tariff(f'{whole}[[versions.fees]]\nkey = "other"\nlabel = "Other"\n{price}')


def test_every_setting_and_shape_is_described():
    schema = Tariff.model_json_schema()
    names = set()
    for model in (schema, *schema["$defs"].values()):
        settings = model.get("properties", {})
        shape = settings.get("shape", {})
        names |= {*settings, *shape.get("enum", ()), shape.get("const", "shape")}
    assert {name for name in names if not re.search(f"`{name}`|{name} = ", PAGE)} == set()
