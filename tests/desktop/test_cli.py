import json
import shlex
import sqlite3
import subprocess
import sys
from contextlib import closing
from decimal import Decimal
from pathlib import Path

import pytest

from desktop.cli import run, tapbook
from resources import bundled_tariffs
from tests.counter import apply, pay, pdf_text

ROOT = Path(__file__).parents[2]
CASES = [
    case
    for path in sorted((ROOT / "tests" / "cases").glob("*.json"))
    for case in json.loads(path.read_text(encoding="utf-8"))
]


def python(*arguments):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8", check=False)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["why"])
def test_worked_example(case, capsys):
    status = run([*shlex.split(case["run"]), "--json"])
    out, err = capsys.readouterr()
    if case.get("error"):
        assert (status, out, err.count("\n")) == (2, "", 1)
        return
    result = json.loads(out)
    assert (status, result["needs"]) == (3 if "needs" in case else 0, case.get("needs", []))
    assert (result["total"] is None) == ("needs" in case)
    for key in case.keys() & {"total", "verdict", "accuracy"}:
        assert result[key] == case[key]
    for item, amount in case.get("items", {}).items():
        lines = [line for line in result["lines"] if line["item"] == item]
        assert sum(Decimal(line["amount"]) for line in lines) == Decimal(amount)


def test_a_line_shows_its_arithmetic_and_section(capsys):
    run(shlex.split("quote --tariff 439-wsc --on 2024-03-01 --meter 1 --cost installation=1850"))
    assert "$3,120.00  Equity buy-in, 2.0 x $1,560.00 (§G.7)" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("quote --tariff nowhere", "no tariff file"),
        ("quote --tariff 439-wsc --on 2024-02-30", "no such day"),
        ("quote --tariff 439-wsc --meter huge", "not a meter size"),
        ("quote --tariff 439-wsc --cost road-bore=12,50", "Type a number"),
        ("quote --tariff 439-wsc --cost road-bore=-5", "less than zero"),
        ("quote --tariff 439-wsc --cost road-bore", "ITEM=AMOUNT"),
        ("quote --tariff 439-wsc --cost roadbore=5", "no item"),
        ("quote --tariff 439-wsc --cost installation=5", "takes no --cost"),
        ("quote --tariff 439-wsc --with inspection=twice", "no options"),
        ("quote --tariff 439-wsc --without membership", "left off"),
        ("quote --tariff 439-wsc --service sewer", "no sewer rates"),
        ("quote --tariff monarch --service both --with sewer-tap=uphill", "no option"),
        ("quote --tariff monarch --area Atlantis", "Atlantis"),
        ("bill --tariff 439-wsc --gallons -1", "less than zero"),
        ("bill --tariff 439-wsc --gallons 5 --with elderly", "no item"),
        ("bill --tariff 439-wsc", "--gallons"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(command, cause, capsys):
    assert run(shlex.split(command)) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert cause in err


@pytest.mark.parametrize("tariff", bundled_tariffs())
def test_init_makes_records_that_check_finds_sound(tariff, tmp_path, capsys):
    assert run(["--data", str(tmp_path), "init", "--tariff", tariff, "--sample", "20"]) == 0
    assert run(["check", "--data", str(tmp_path)]) == 0
    assert run(["--data", str(tmp_path), "init", "--tariff", tariff]) == 2
    with closing(sqlite3.connect(tmp_path / "tapbook.sqlite", isolation_level=None)) as db:
        assert db.execute("SELECT count(*) FROM accounts").fetchone() == (20,)
        db.execute("UPDATE customers SET name = 'Altered' WHERE email = 'sample1@example.com'")
    assert run(["--data", str(tmp_path), "check"]) == 1
    assert "not what the change log says" in capsys.readouterr().err


def test_check_makes_no_records_where_there_are_none(tmp_path):
    assert run(["--data", str(tmp_path / "none"), "check"]) == 2
    assert not (tmp_path / "none").exists()


def test_sample_forms(tmp_path):
    assert run(["sample-forms", str(tmp_path), "--tariff", "439-wsc"]) == 0
    texts = {path.stem: pdf_text(path.read_bytes()) for path in tmp_path.glob("*.pdf")}
    assert {
        "application",
        "temporary-water",
        "quote",
        "receipt",
        "inspection",
        "meter-test",
    } <= texts.keys()
    assert all("Page 1 of" in text for text in texts.values())
    assert "$3,200.00" in texts["quote"]
    assert "$3,200.00" in texts["receipt"]


def test_the_command_line_does_not_load_qt(tmp_path):
    script = (
        "import sys; from desktop.cli import run;"
        "run(['init', '--tariff', '439-wsc', '--data', sys.argv[1]]);"
        "print('PySide6' in sys.modules)"
    )
    assert python("-c", script, tmp_path).stdout.splitlines()[-1] == "False"


@pytest.mark.parametrize("options", [[], ["--demo"]])
def test_quit_when_ready(tmp_path, options):
    done = python("-m", "desktop", "--data", tmp_path, "--quit-when-ready", *options)
    assert done.returncode == 0, done.stderr


def test_every_command_and_option_is_in_the_manual():
    manual = (ROOT / "docs" / "command-line.md").read_text(encoding="utf-8")
    assert len(tapbook.list_commands(None)) > 10
    commands = [tapbook, *tapbook.commands.values(), *tapbook.commands["station"].commands.values()]
    names = [o for c in commands for p in c.params for o in p.opts if o.startswith("--")]
    assert [name for name in (*tapbook.commands, *names) if name not in manual] == []


def test_the_packet_command_writes_what_the_window_prints(wsc, tmp_path, capsys):
    pay(wsc, apply(wsc))
    command = ["--data", str(wsc.folder), "packet", "a-000001", str(tmp_path / "packet.pdf")]
    assert run(command) == 0
    text = pdf_text((tmp_path / "packet.pdf").read_bytes())
    assert all(words in text for words in ("Ada Example", "Quote", "Receipt", "$3,200.00"))
    assert run(command) == 2
    assert run([*command[:3], "A-000002", str(tmp_path / "none.pdf")]) == 2
    assert "No application has the number A-000002" in capsys.readouterr().err
