"""The step of a wheel's build that copies docs/ to resources/manual/, where F1 looks for it."""

import sys
from pathlib import Path

from setuptools.command.build_py import build_py

# setuptools loads this file by its path, without the checkout on sys.path.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from installer.launch import CHECKOUT
from installer.product import RECIPES, manual_files


class BuildWithManual(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        for place, source in manual_files().items():
            target = Path(self.build_lib, place)
            self.mkpath(str(target.parent))
            self.copy_file(str(source), str(target))

    def get_source_files(self) -> list[str]:
        """What an sdist holds, which must be enough to run this step again."""
        needed = [*manual_files().values(), *RECIPES.glob("*.py")]
        return [*super().get_source_files(), *(f.relative_to(CHECKOUT).as_posix() for f in needed)]
