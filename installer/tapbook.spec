# The PyInstaller recipe for every system: one folder, two programs. build.py runs it.
import sys

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

from installer import product
from installer.building import contents, windows_resources

analysis = Analysis(
    [str(product.RECIPES / "frozen.py")],
    pathex=[str(product.CHECKOUT)],
    # holidays imports its countries by name.
    hiddenimports=[*product.module_names(), *collect_submodules("holidays.countries")],
    datas=[
        *((str(file), place.rpartition("/")[0]) for place, file in product.data_files().items()),
        *collect_data_files("font_source_sans_pro", includes=["**/*.ttf"]),
        *collect_data_files("holidays", includes=["locale/en_US/**/US.mo"]),
        *copy_metadata("holidays"),
    ],
    excludes=list(contents.UNUSED_MODULES),
)
if sys.platform == "linux":
    analysis.exclude_system_libraries()  # The .deb depends on them, so they get the system's fixes.
contents.require_pinned(source for _, source, _ in analysis.pure + analysis.binaries)
files = contents.without_unused_qt(
    analysis.binaries + analysis.datas, lambda file: [name for name, _ in get_imports(file)]
)
modules = PYZ(analysis.pure)


def program(name, *, console):
    resources = windows_resources.write(name, product.BUILD) if sys.platform == "win32" else {}
    return EXE(
        modules,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        contents_directory=product.LIBRARIES,
        upx=False,
        **resources,
    )


COLLECT(
    program(product.WINDOW_PROGRAM, console=False),
    program(product.COMMAND_PROGRAM, console=True),
    files,
    name=product.NAME,
    upx=False,
)
