"""Build the installers and try them, in an environment of pinned tools under build/.

python installer/build.py --help
"""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

    from installer import SetupError
    from installer.environment import Environment, read_pins
    from installer.launch import APP_PINS, hand_over
    from installer.product import BUILD, BUILD_PINS

    BUILD.mkdir(exist_ok=True)
    environment = Environment(BUILD / "venv")
    try:
        environment.provide(read_pins(APP_PINS, BUILD_PINS))
    except SetupError as error:
        sys.exit(str(error))
    sys.exit(hand_over(environment, "installer.building", sys.argv[1:]))
