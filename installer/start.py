"""Set Tapbook up in .venv, if need be, and start it.

python installer/start.py [ARGUMENTS]               the window, or a command
python installer/start.py test [PYTEST ARGUMENTS]   the tests
"""

# Any Python must be able to parse this file, or an old one could not be told that it is too old.
import sys

OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON = (3, 15)

if __name__ == "__main__":
    if not OLDEST_PYTHON <= sys.version_info[:2] <= NEWEST_PYTHON:
        sys.exit(
            "Python "
            + sys.version.split()[0]
            + (" is too old" if sys.version_info[:2] < OLDEST_PYTHON else " is too new")
            + " for Tapbook. Install a version from 3.11 to 3.15 and run this again with it."
        )

    from pathlib import Path

    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

    from installer.launch import main

    sys.exit(main(sys.argv[1:]))
