"""The smoke test: an installed Tapbook opens, prints, and loads all that it loads late."""

import json
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from openpyxl import Workbook

from installer import product
from installer.building.tools import Command
from installer.frozen import SELF_TEST
from installer.trials import expect
from installer.trials.bare_computer import run_bare, without_network
from installer.trials.packet import check_packet

_IMPORTED_NAME = "Thu Nguyễn-Example"


@dataclass(frozen=True)
class Installed:
    home: Path
    window: Command
    command_line: Command
    self_test: Command


def frozen_in(folder: Path) -> Installed:
    command_line = product.program_in(folder, product.COMMAND_PROGRAM)
    window = product.program_in(folder, product.WINDOW_PROGRAM)
    return Installed(folder, [window], [command_line], [command_line, SELF_TEST])


def smoke_test(tapbook: Installed) -> None:
    network = "no network" if without_network() else "the network left on"
    print(f"Trying {tapbook.home}, with nothing on the PATH and {network}.", flush=True)
    with TemporaryDirectory(prefix="tapbook ñ ") as name:  # as in C:\Users\Ana Peña
        scratch = Path(name)
        results = self_test(tapbook, scratch)
        _check_complete(tapbook, results)
        print(f"  Loaded {len(results['modules'])} modules, and printed {results['pages']} pages.")
        _trade_between_stations(tapbook, scratch)
        print("  Imported a workbook, and exchanged it with a second computer.")
        for opening in (["--data", "new"], ["--data", "counter"], ["--data", "new", "--demo"]):
            run_bare([*tapbook.window, *opening, "--quit-when-ready"], scratch)
        print("  Opened the window on a first run, on records and on the sample.", flush=True)


def self_test(tapbook: Installed, scratch: Path) -> dict[str, Any]:
    folder = scratch / "self-test"
    run_bare([*tapbook.self_test, folder], scratch)
    results: dict[str, Any] = json.loads((folder / "results.json").read_text("utf-8"))
    expect(results["font"] == "Source Sans Pro", f"the window's font is {results['font']}")
    expect(len(results["manual"]) > 1000, "the manual does not open")
    expect(results["icon"], "the icon is not drawn")
    expect("Thanksgiving Day" in results["holidays"], "the holidays are not known")
    expect(results["tariff rewritten"], "a tariff changed when it was written")
    expect(results["photos shown"], "a photo is not shown")
    pages = check_packet(folder / "packet.pdf", folder / "printed.pdf", results["packet words"])
    return results | {"pages": pages}


def _check_complete(tapbook: Installed, results: dict[str, Any]) -> None:
    ran_from = Path(results["home"]).resolve()
    expect(ran_from.is_relative_to(tapbook.home.resolve()), f"it ran from {ran_from}")
    wanted = {*product.module_names(), *product.data_files()}
    lacking = wanted - {*results["modules"], *results["files"]}
    expect(not lacking, f"it lacks {', '.join(sorted(lacking))}")


def _trade_between_stations(tapbook: Installed, scratch: Path) -> None:
    def at(computer: str, *arguments: str) -> str:
        return run_bare([*tapbook.command_line, "--data", computer, *arguments], scratch)

    workbook = Workbook()
    workbook.active.append(["account", "name", "service_address", "city", "zip"])
    workbook.active.append(["9001", _IMPORTED_NAME, "1 Example Rd", "Belton", "76513"])
    workbook.save(scratch / "customers.xlsx")
    at("counter", "init", "--tariff", "439-wsc")
    at("counter", "station", "add", "B", "--out", "joining")
    at("second", "station", "join", "joining")
    at("counter", "import", "customers", "customers.xlsx")
    at("counter", "exchange", "tray")
    at("second", "exchange", "tray")
    expect(_IMPORTED_NAME in at("second", "export", "customers"), "the customer did not arrive")
    at("second", "check")
