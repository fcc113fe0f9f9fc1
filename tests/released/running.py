"""A kept release, running in a process of its own."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

_SERVER = """
import json, sys, traceback
names = {}
for line in sys.stdin:
    try:
        exec(json.loads(line), names)
        answer = {"result": names.pop("result", None)}
    except Exception:
        answer = {"error": traceback.format_exc()}
    print(json.dumps(answer), flush=True)
"""


class RunningRelease:
    def __init__(self, version, folder):
        shutil.unpack_archive(Path(__file__).with_name(f"{version}.zip"), folder)
        self._process = subprocess.Popen(
            [sys.executable, "-E", "-c", _SERVER],
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        assert self.run("import db; result = db.__file__").startswith(str(folder))

    def run(self, code):
        """Returns what the code left in `result`. What it defines is kept for the next."""
        print(json.dumps(code), file=self._process.stdin, flush=True)
        answer = json.loads(self._process.stdout.readline())
        assert "error" not in answer, answer["error"]
        return answer["result"]

    def call(self, function, *arguments):
        return self.run(f"result = {function}(*{[str(each) for each in arguments]!r})")

    def close(self):
        self._process.communicate()
