"""The commands of build.py."""

import sys
from pathlib import Path

import click

from installer import SetupError
from installer.building.deb import build_deb
from installer.building.freezing import freeze
from installer.building.nsis import build_setup
from installer.building.tools import size_of
from installer.product import DIST, FROZEN, SETUP
from installer.trials import pip_installs, smoke, windows_setup, windows_wheels


@click.group(invoke_without_command=True)
@click.pass_context
def build(context: click.Context) -> None:
    """With no command: freeze Tapbook, smoke-test it, and make this system's installer."""
    if context.invoked_subcommand:
        return
    if sys.platform not in {"linux", "win32"}:
        raise SetupError("Installers are built on Windows and Linux. Here, use installer/start.py.")
    freeze()
    smoke.smoke_test(smoke.frozen_in(FROZEN))
    wrapped = build_setup(FROZEN, SETUP) if sys.platform == "win32" else build_deb(FROZEN, DIST)
    for made in (FROZEN, wrapped):
        click.echo(f"Built {made}: {size_of(made) / 1e6:.0f} MB")


@build.command("smoke")
@click.argument("folder", type=click.Path(exists=True, resolve_path=True, path_type=Path))
def smoke_folder(folder: Path) -> None:
    """Smoke-test the frozen or installed Tapbook in FOLDER."""
    smoke.smoke_test(smoke.frozen_in(folder))


@build.command("try-setup")
def try_setup() -> None:
    """Install, upgrade and uninstall the Windows installer, as this user."""
    if sys.platform != "win32":
        raise SetupError("The Windows installer is tried on Windows.")
    windows_setup.try_installer(SETUP)


@build.command("try-pip")
def try_pip() -> None:
    """Smoke-test a wheel and the last commit's git URL, each in a new environment."""
    pip_installs.try_wheel_and_git_url()


@build.command("windows-wheels")
def check_windows_wheels() -> None:
    """Check that every pinned version has a wheel for 64-bit Windows."""
    windows_wheels.require_wheels()


if __name__ == "__main__":
    try:
        build(prog_name="python installer/build.py")
    except SetupError as error:
        sys.exit(str(error))
