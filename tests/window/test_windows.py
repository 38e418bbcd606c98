"""The `front_end` example, built for Windows, under Wine. `scripts/test-windows` runs this."""
import getpass
import os
import re
import shutil
import subprocess
import time
import unittest
from pathlib import Path

from player import ROOT, wait_for

SETTINGS = Path(os.environ["WINEPREFIX"], "drive_c/users", getpass.getuser(), "AppData/Local/moss")
TO_SETTINGS = "Down Return"
# The codes of the right Alt and of Q, which a player presses for "@".
ALTGR_Q = "108+24"


def run(*command):
    return subprocess.run([str(own) for own in command], capture_output=True, text=True).stdout


def read(name):
    return (SETTINGS / name).read_text(encoding="utf-8") if (SETTINGS / name).exists() else ""


class Windows(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        manager = subprocess.Popen(["openbox"], stderr=subprocess.DEVNULL)
        cls.addClassCleanup(manager.wait)
        cls.addClassCleanup(manager.terminate)
        # A virtual display's modes have no refresh rate, and winit panics at that. Wine's own mode has one.
        for extension in ["UseXRandR", "UseXVidMode"]:
            run("wine", "reg", "add", r"HKCU\Software\Wine\X11 Driver", "/v", extension, "/d", "N", "/f")

    def setUp(self):
        shutil.rmtree(SETTINGS, ignore_errors=True)

    def set_up_desktop(self, dots_per_inch=96, keyboard="us"):
        run("setxkbmap", keyboard)
        run("wine", "reg", "add", r"HKCU\Control Panel\Desktop", "/v", "LogPixels", "/t", "REG_DWORD", "/d", dots_per_inch, "/f")
        # Wine reads both only as it starts.
        run("wineserver", "--wait")

    def start(self):
        """Starts the game, and waits until it is past its logo."""
        self.log = Path(os.environ["SHOTS"], f"{self._testMethodName}.log")
        with open(self.log, "w") as log:
            env = os.environ | {"BEVY_ASSET_ROOT": f"Z:{ROOT}", "NO_COLOR": "1"}
            self.game = subprocess.Popen(["wine", os.environ["GAME"]], env=env, stdout=log, stderr=log)
        self.addCleanup(self.game.wait)
        self.addCleanup(run, "wineserver", "--kill")
        windows = lambda: run("xdotool", "search", "--onlyvisible", "--class", "front_end").split()
        has_started = lambda: windows() and "is_starting = false" in read("last-start.toml")
        wait_for("the first menu", lambda: has_started() or self.game.poll() is not None, 180)
        self.assertIsNone(self.game.poll(), self.log.read_text())
        self.window = windows()[0]
        time.sleep(8)

    def close(self):
        self.press("alt+F4")
        self.assertEqual(self.game.wait(60), 0, self.log.read_text())
        self.assertEqual(re.findall(r"(?:WARN|ERROR) bevy_screen_nav.*", self.log.read_text()), [])

    def press(self, keys):
        for key in keys.split():
            run("xdotool", "key", "--delay", 400, key, "sleep", 1)

    def size(self):
        return tuple(map(int, re.search(r"Geometry: (\d+)x(\d+)", run("xdotool", "getwindowgeometry", self.window)).groups()))

    def shoot(self, name):
        run("import", "-window", self.window, Path(os.environ["SHOTS"], f"{name}.png"))

    def expect_saved(self, text):
        try:
            wait_for(text, lambda: text in read("settings.toml"), 20)
        except AssertionError:
            self.shoot("failed")
            self.fail(f"no {text} in {read('settings.toml')!r}")

    def test_a_german_keyboard_types_with_altgr_and_the_settings_come_back(self):
        self.set_up_desktop(keyboard="de")
        self.start()
        self.shoot("title")
        # Alt+Enter is the system's, and must not start a new game.
        self.press(f"alt+Return {TO_SETTINGS} Return End {ALTGR_Q} odiaeresis Return")
        self.expect_saved('@ö"')
        self.shoot("typed")
        self.close()

        # Notepad's line endings, and its mark at the start.
        text = "\ufeff" + read("settings.toml").replace("\n", "\r\n")
        (SETTINGS / "settings.toml").write_bytes(text.encode())
        self.start()
        self.press(f"{TO_SETTINGS} Return End x Return")
        self.expect_saved('@öx"')
        self.close()

    def test_at_125_per_cent_a_window_comes_back_at_the_size_that_it_had(self):
        self.set_up_desktop(dots_per_inch=120)
        self.start()
        self.assertEqual(self.size(), (1600, 900))
        self.press(f"{TO_SETTINGS} e")
        self.shoot("scaled")
        run("xdotool", "windowsize", self.window, 1000, 750)
        self.expect_saved("window_size")
        self.close()
        self.start()
        self.assertEqual(self.size(), (1000, 750))
        self.close()


if __name__ == "__main__":
    unittest.main()
