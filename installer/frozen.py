"""Where both frozen programs start."""

import os
import sys

SELF_TEST = "--self-test"


def provide_streams() -> None:
    """A windowed program on Windows starts with None for each of them."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, mode, encoding="utf-8"))  # noqa: PTH123, SIM115


if __name__ == "__main__":
    provide_streams()
    if sys.argv[1:2] == [SELF_TEST]:
        from installer import self_test

        self_test.main(sys.argv[2:])
    else:
        from desktop.cli import main

        main()
