"""Two real Syncthing instances that can reach each other on 127.0.0.1, and nothing else."""

import os
import re
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from xml.sax.saxutils import quoteattr

PATIENCE_SECONDS = 120

_CONFIG = """<configuration version="36">
    <folder id="tapbook" path={folder} type="sendreceive" rescanIntervalS="60"
            fsWatcherEnabled="true" fsWatcherDelayS="{delay}" ignorePerms="true">
        <device id="{own_id}"/>
        <device id="{other_id}"/>
        <minDiskFree unit="MB">1</minDiskFree>
    </folder>
    <device id="{own_id}"><address>tcp://127.0.0.1:{own_port}</address></device>
    <device id="{other_id}"><address>tcp://127.0.0.1:{other_port}</address></device>
    <gui enabled="false"/>
    <options>
        <listenAddress>tcp://127.0.0.1:{own_port}</listenAddress>
        <globalAnnounceEnabled>false</globalAnnounceEnabled>
        <localAnnounceEnabled>false</localAnnounceEnabled>
        <relaysEnabled>false</relaysEnabled>
        <natEnabled>false</natEnabled>
        <stunKeepaliveStartS>0</stunKeepaliveStartS>
        <autoUpgradeIntervalH>0</autoUpgradeIntervalH>
        <urAccepted>-1</urAccepted>
        <crashReportingEnabled>false</crashReportingEnabled>
        <startBrowser>false</startBrowser>
        <reconnectionIntervalS>5</reconnectionIntervalS>
        <minHomeDiskFree unit="MB">1</minHomeDiskFree>
    </options>
</configuration>
"""


@contextmanager
def replicated(root, delay=1):
    """Yields two folders once they are being kept alike. `delay` is fsWatcherDelayS."""
    homes = [root / f"syncthing-{n}" for n in (1, 2)]
    folders = [root / f"exchange-{n}" for n in (1, 2)]
    ids, ports = [_make_keys(home) for home in homes], _free_ports()
    with ExitStack() as running:
        for own, other in ((0, 1), (1, 0)):
            folders[own].mkdir()
            (folders[own] / f"hello-{own}").touch()
            config = _CONFIG.format(
                folder=quoteattr(str(folders[own])),
                delay=delay,
                own_id=ids[own],
                other_id=ids[other],
                own_port=ports[own],
                other_port=ports[other],
            )
            (homes[own] / "config.xml").write_text(config, encoding="utf-8")
            running.enter_context(_serving(homes[own]))
        until(lambda: all(len(list(folder.glob("hello-?"))) == 2 for folder in folders))
        yield folders


def until(happened):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not happened():
        assert time.monotonic() < deadline, "Nothing arrived. See syncthing-*/log."
        time.sleep(0.1)


def _make_keys(home):
    """This starts nothing, and returns the device's id."""
    options = [f"--home={home}", "--no-default-folder", "--skip-port-probing"]
    subprocess.run(["syncthing", "generate", *options], check=True, capture_output=True)
    return re.search(r'<device id="([A-Z2-7-]+)"', (home / "config.xml").read_text())[1]


def _free_ports():
    with socket.socket() as first, socket.socket() as second:
        for each in (first, second):
            each.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


@contextmanager
def _serving(home):
    options = [f"--home={home}", "--no-browser", "--no-restart", "--no-upgrade"]
    # No proxy or ST... setting of whoever runs the tests may reach it.
    plain = {name: os.environ[name] for name in ("PATH", "SYSTEMROOT") if name in os.environ}
    with (
        (home / "log").open("wb") as log,
        subprocess.Popen(
            ["syncthing", "serve", *options],
            stdout=log,
            stderr=log,
            env=plain | {"HOME": str(home), "USERPROFILE": str(home)},
        ) as process,
    ):
        try:
            yield
        finally:
            process.terminate()
