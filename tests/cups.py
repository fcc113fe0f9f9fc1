"""A CUPS server of the tests' own, on a Unix socket, whose queues write PDF files."""

import ctypes
import os
import re
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

_DRIVER = Path("/usr/share/ppd/cups-pdf/CUPS-PDF_opt.ppd")
_PROGRAMS = ("cupsd", "lpadmin", "lpstat", "cupsreject", "cupsdisable", "cancel", "pdftocairo")
_PATH = os.pathsep.join([os.environ.get("PATH", ""), "/usr/sbin"])
_PATIENCE = 60

_SERVER = """
Listen {folder}/socket
Browsing No
BrowseLocalProtocols none
DefaultShared No
WebInterface No
DefaultAuthType None
<Policy default>
<Limit All>
Order deny,allow
</Limit>
</Policy>
"""
_FILES = """
ServerRoot {folder}
RequestRoot {folder}/spool
TempDir {folder}/spool/tmp
CacheDir {folder}/cache
StateDir {folder}/state
AccessLog {folder}/access.log
ErrorLog {folder}/error.log
PageLog {folder}/page.log
Printcap {folder}/printcap
"""
_BACKEND = """
Out {folder}/out
AnonDirName {folder}/out
Spool {folder}/pdf-spool
Log {folder}
Grp lp
"""
_TWO_SIDES = """
*OpenUI *Duplex/Two-sided: PickOne
*OrderDependency: 50 AnySetup *Duplex
*DefaultDuplex: None
*Duplex None/Off: "<</Duplex false>>setpagedevice"
*Duplex DuplexNoTumble/Long edge: "<</Duplex true/Tumble false>>setpagedevice"
*Duplex DuplexTumble/Short edge: "<</Duplex true/Tumble true>>setpagedevice"
*CloseUI: *Duplex
"""


def is_available():
    """The cups-pdf backend runs only as root."""
    installed = _DRIVER.exists() and all(shutil.which(name, path=_PATH) for name in _PROGRAMS)
    return installed and os.geteuid() == 0


def _until(done):
    deadline = time.monotonic() + _PATIENCE
    while not done():
        assert time.monotonic() < deadline, "CUPS did not answer"
        time.sleep(0.05)


def forget_server():
    """libcups reads CUPS_SERVER once, unless it is told to look again."""
    ctypes.CDLL("libcups.so.2").cupsSetServer(None)


class Cups:
    def __init__(self):
        # Not pytest's folder: the filters run as another user, and a socket's path is short.
        self.folder = folder = Path(tempfile.mkdtemp(prefix="cups-"))
        folder.chmod(0o755)
        self.socket = folder / "socket"
        for name in ("spool/tmp", "cache", "state", "out"):
            (folder / name).mkdir(parents=True)
        (folder / "out").chmod(0o777)
        (folder / "cupsd.conf").write_text(_SERVER.format(folder=folder))
        (folder / "cups-files.conf").write_text(_FILES.format(folder=folder))
        # The backend reads its settings from /etc/cups only, by the name in the queue's address.
        self._backend = Path(f"/etc/cups/cups-pdf-{folder.name}.conf")
        self._backend.write_text(_BACKEND.format(folder=folder))
        program = shutil.which("cupsd", path=_PATH)
        self._process = subprocess.Popen(
            [program, "-f", "-c", folder / "cupsd.conf", "-s", folder / "cups-files.conf"]
        )
        _until(lambda: self.socket.exists() or self._process.poll() is not None)
        assert self._process.poll() is None, (folder / "error.log").read_text()

    def run(self, program, *arguments):
        command = [shutil.which(program, path=_PATH), "-h", self.socket, *arguments]
        return subprocess.run(command, check=True, capture_output=True, text=True).stdout

    def add(self, name, *options, default=False, laser=False):
        """The driver's paper is A4. A `laser` cannot print at the edges, and has two sides."""
        driver = _DRIVER.read_text(encoding="latin-1")
        if laser:
            driver = re.sub(r'(\*ImageableArea Letter/.*: )".*"', r'\1"18 18 594 774"', driver)
            driver += _TWO_SIDES
        (path := self.folder / "driver.ppd").write_text(driver, encoding="latin-1")
        settings = [word for option in ("LogType=1", *options) for word in ("-o", option)]
        address = f"cups-pdf:/{self.folder.name}"
        self.run("lpadmin", "-p", name, "-v", address, "-P", path, "-E", *settings)
        if default:
            self.run("lpadmin", "-d", name)

    def printed(self):
        """Every file that has come out, once the queues are empty."""
        _until(lambda: not self.run("lpstat", "-o"))
        return sorted((self.folder / "out").glob("*.pdf"))

    def stop(self):
        if self._process.poll() is None:
            self._process.terminate()
            self._process.wait()

    def close(self):
        self.stop()
        self._backend.unlink()
        shutil.rmtree(self.folder)
