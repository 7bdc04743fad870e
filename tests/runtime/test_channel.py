import json
import os
import stat
from pathlib import Path

from tests.support.command import emgmouse


def test_commands_reach_the_one_instance(live):
    live.start().until("active").drag()
    second = live.desk.emgmouse("run", "--profile", live.profile_path, "--source", "demo", "--headless")
    assert second.wait() == 2
    assert second.said("already running")

    assert emgmouse("pause").returncode == 0
    live.expect("release left")
    assert emgmouse("status").stdout.splitlines() == ["paused", "profile: Simulated"]
    live.gesture("hold")
    assert emgmouse("resume").returncode == 0
    assert json.loads(emgmouse("status", "--json").stdout)["state"] == "active"

    live.drag()
    assert emgmouse("quit").returncode == 0
    live.expect("release left")
    assert live.running.wait() == 0
    done = emgmouse("pause")
    assert (done.returncode, "not running" in done.stderr) == (2, True)


def test_the_channel_is_private_and_no_network_port(live, home):
    status = live.start().until("active").status()
    folder = Path(next(home.rglob("address")).read_text()).parent
    assert (stat.S_IMODE(folder.stat().st_mode), folder.stat().st_uid) == (0o700, os.getuid())
    local = {f"socket:[{line.split()[6]}]" for line in Path("/proc/net/unix").read_text().splitlines()[1:]}
    opened = {
        os.path.realpath(link).rpartition("/")[2]
        for pid in (status["pid"], status["worker_pid"])
        for link in Path(f"/proc/{pid}/fd").iterdir()
    }
    sockets = {name for name in opened if name.startswith("socket:")}
    assert sockets & local
    network = "".join(Path("/proc/net", kind).read_text() for kind in ("tcp", "udp"))
    assert not [name for name in sockets - local if f" {name[8:-1]} " in network]


def test_the_carers_key_pauses(live):
    live.start().until("active").drag()
    live.desk.run("xdotool", "key", "ctrl+alt+p")
    live.until("paused")
    assert "release left" in live.receiver.received()
