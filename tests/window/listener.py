"""A client of AT-SPI, which knows a game only as a screen reader does."""
import os
import subprocess
import time

import pyatspi
from gi.repository import GLib

from player import ROOT, wait_for

EVENTS = ["object:state-changed", "object:announcement", "object:property-change", "object:text-changed"]


def start_desktop():
    """Starts a window manager, and says that a screen reader is running. Returns the manager."""
    manager = subprocess.Popen(["openbox"], stderr=subprocess.DEVNULL)
    check = ["xprop", "-root", "_NET_SUPPORTING_WM_CHECK"]
    wait_for("the window manager", lambda: b"window id" in subprocess.run(check, capture_output=True).stdout)
    for flag in ["IsEnabled", "ScreenReaderEnabled"]:
        call = ["--dest=org.a11y.Bus", "/org/a11y/bus", "org.freedesktop.DBus.Properties.Set"]
        values = ["string:org.a11y.Status", f"string:{flag}", "variant:boolean:true"]
        subprocess.run(["dbus-send", "--session", "--print-reply", *call, *values], check=True, capture_output=True)
    return manager


def pump():
    while GLib.MainContext.default().iteration(False):
        pass


def under(node):
    for child in filter(None, node):
        yield child
        yield from under(child)


class Listener:
    def __init__(self):
        self.events = []
        pyatspi.Registry.registerEventListener(self.hear, *EVENTS)
        env = os.environ | {"BEVY_ASSET_ROOT": str(ROOT)}
        self.game = subprocess.Popen([os.environ["GAME"]], env=env, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def close(self):
        pyatspi.Registry.deregisterEventListener(self.hear, *EVENTS)
        self.game.kill()
        self.game.wait()

    def hear(self, event):
        words = event.any_data if event.type == "object:announcement" else None
        try:
            self.events.append((str(event.type), event.detail1, words or event.source.name))
        except GLib.Error:
            pass  # Its node has gone already.

    def until(self, what, check):
        def attempt():
            pump()
            try:
                return check()
            except (GLib.Error, IndexError):
                return None  # The tree changed while it was being read.

        try:
            return wait_for(what, attempt, 40)
        except AssertionError as error:
            tree = "\n".join(str(self.reading(own)) for own in self.nodes())
            raise AssertionError(f"{error}\n{tree}\n{self.events[-20:]}") from None

    def nodes(self):
        games = [own for own in pyatspi.Registry.getDesktop(0) if own and own.get_process_id() == self.game.pid]
        for game in games:
            game.clear_cache()
            yield from under(game)

    def find(self, role, name):
        is_it = lambda own: (own.getRoleName(), own.name) == (role, name)
        return self.until(f"the {role} {name!r}", lambda: [own for own in self.nodes() if is_it(own)])[0]

    def hears(self, kind, words, detail=1):
        """Waits for an event, and forgets all up to it."""
        event = (f"object:{kind}", detail, words)
        self.until(event, lambda: event in self.events)
        del self.events[: self.events.index(event) + 1]

    def reading(self, node):
        """Its role, its name and its place, as in "slider Volume 2/6"."""
        attributes = dict(own.split(":", 1) for own in node.getAttributes())
        place = f" {attributes['posinset']}/{attributes.get('setsize')}" if "posinset" in attributes else ""
        return f"{node.getRoleName()} {node.name}{place}"

    def reads(self, holder, *expected):
        """Waits until the named nodes in `holder`, which is a role and a name, are these, in this order."""
        named = lambda: [self.reading(own) for own in under(self.find(*holder)) if own.name]
        self.until(expected, lambda: named() == list(expected))

    def is_in(self, node, state):
        node.clear_cache()
        return node.getState().contains(state)

    def press(self, role, name):
        node = self.find(role, name)
        # A press does not count while a screen is coming in.
        time.sleep(1)
        assert node.queryAction().doAction(0)

    def key(self, *keys):
        time.sleep(1)
        subprocess.run(["xdotool", "key", "--delay", "400", *keys], check=True)
