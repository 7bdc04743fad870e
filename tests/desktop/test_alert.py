import os
import shutil
import sys
import threading

import pytest

from emgmouse.desktop.alert import alert
from tests.desktop.rigs.wayland import BUS
from tests.support.command import PATIENCE_S, Process, wait_for


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("dbus-daemon"), reason="needs D-Bus")
def test_an_alert_is_a_notification_in_plain_text_and_needs_nobody_listening(tmp_path, monkeypatch):
    from jeepney import MatchRule, message_bus, new_method_return
    from jeepney.io.blocking import open_dbus_connection

    alert("There is no bus yet.")
    (tmp_path / "bus.conf").write_text(BUS.format(os.environ["XDG_RUNTIME_DIR"] + "/bus"))
    daemon = Process("dbus-daemon", "--config-file", tmp_path / "bus.conf", "--print-address")
    try:
        monkeypatch.setenv("DBUS_SESSION_BUS_ADDRESS", wait_for(lambda: daemon.out, "the bus")[0])
        alert("There is no notification service yet.")
        with open_dbus_connection() as bus, bus.filter(MatchRule(member="Notify")) as calls:
            bus.send_and_get_reply(message_bus.RequestName("org.freedesktop.Notifications"))
            sender = threading.Thread(target=alert, args=["<b>Zoëtrope</b> is damaged."])
            sender.start()
            call = bus.recv_until_filtered(calls, timeout=PATIENCE_S)
            bus.send(new_method_return(call, "u", (1,)))
            sender.join()
        assert call.body[4] == "&lt;b&gt;Zoëtrope&lt;/b&gt; is damaged."
    finally:
        daemon.stop()
