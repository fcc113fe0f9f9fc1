"""The smoke test still fits the app, and can fail."""

import sys

import pytest
from pypdf import PdfWriter

from desktop.cli import run
from installer import SetupError, frozen, product
from installer.trials.packet import check_packet
from installer.trials.smoke import Installed, self_test

FROM_THE_CHECKOUT = (
    f"import runpy, sys; sys.path.insert(0, {str(product.CHECKOUT)!r}); "
    "runpy.run_module('installer.frozen', run_name='__main__')"
)


@pytest.fixture(scope="module")
def tried(tmp_path_factory):
    scratch = tmp_path_factory.mktemp("smoke")
    command = [sys.executable, "-c", FROM_THE_CHECKOUT]
    tapbook = Installed(product.CHECKOUT, command, command, [*command, frozen.SELF_TEST])
    return self_test(tapbook, scratch), scratch / "self-test"


def test_the_self_test_prints_a_packet_and_loads_every_module(tried):
    results, _ = tried
    assert results["pages"] >= 4
    assert sorted(results["modules"]) == product.module_names()


def test_a_packet_without_the_applicant_fails(tried):
    _, folder = tried
    with pytest.raises(SetupError, match="does not say Somebody Else"):
        check_packet(folder / "packet.pdf", folder / "printed.pdf", ["Somebody Else"])


@pytest.mark.parametrize(("short_by", "complaint"), [(0, "1 is blank"), (1, "pages were printed")])
def test_a_blank_or_a_missing_sheet_fails(tried, tmp_path, short_by, complaint):
    results, folder = tried
    printed = PdfWriter()
    for _ in range(results["pages"] - short_by):
        printed.add_blank_page(612, 792)
    printed.write(tmp_path / "printed.pdf")
    with pytest.raises(SetupError, match=complaint):
        check_packet(folder / "packet.pdf", tmp_path / "printed.pdf", [])


def test_a_windowed_program_runs_a_command_with_no_streams(monkeypatch, tmp_path):
    names = ("stdin", "stdout", "stderr")
    for name in names:
        monkeypatch.setattr(sys, name, None)
    frozen.provide_streams()
    with sys.stdin, sys.stdout, sys.stderr:
        assert run(["--data", str(tmp_path / "records"), "init", "--tariff", "439-wsc"]) == 0
        assert run(["--data", str(tmp_path / "records"), "export", "customers"]) == 0
