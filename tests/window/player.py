"""A desktop of the tests' own, and a player who runs the game on it."""
import array
import math
import os
import re
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def wait_for(what, check, seconds=60):
    """Returns the first true value of `check`."""
    deadline = time.monotonic() + seconds
    while not (found := check()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.02)
    return found


class Desktop:
    """A window manager and a sound server, which keep all their files in `folder`."""

    def __init__(self, folder):
        socket = f"{folder}/sound.socket"
        Path(folder, ".asoundrc").write_text("pcm.!default { type pulse }\n")
        self.env = {
            **{name: os.environ[name] for name in ["PATH", "DISPLAY", "XAUTHORITY"]},
            **{"HOME": folder, "XDG_RUNTIME_DIR": folder, "PULSE_SERVER": f"unix:{socket}"},
        }
        modules = ["module-null-sink sink_name=test", f"module-native-protocol-unix auth-anonymous=1 socket={socket}"]
        server = ["pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", *(f"--load={own}" for own in modules)]
        self.programs = [subprocess.Popen(own, env=self.env, stderr=subprocess.DEVNULL) for own in [["openbox"], server]]
        wait_for("the sound server", Path(socket).is_socket)
        wait_for("the window manager", lambda: "window id" in self.run("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"))

    def run(self, *command):
        return subprocess.run([str(own) for own in command], env=self.env, capture_output=True, text=True).stdout

    def decibels(self, seconds):
        """How loud the sink is over this long. Silence is minus infinity."""
        command = ["parec", "--device=test.monitor", "--format=float32le", "--channels=1", "--rate=32000"]
        with subprocess.Popen(command, env=self.env, stdout=subprocess.PIPE) as recorder:
            samples = array.array("f", recorder.stdout.read(4 * round(32000 * seconds)))
            recorder.kill()
        power = sum(own * own for own in samples) / len(samples)
        return 10 * math.log10(power) if power else -math.inf

    def close(self):
        for program in self.programs:
            program.terminate()
            program.wait()


class Player:
    """Runs the game, with its settings and its log in `folder`."""

    def __init__(self, desktop, folder):
        self.desktop, self.folder, self.game = desktop, Path(folder), None
        self.files = self.folder / "bevy_screen_nav_options"
        self.files.mkdir()

    def read(self, name):
        return (self.files / name).read_text() if (self.files / name).exists() else ""

    def launch(self, **env):
        env |= {"XDG_CONFIG_HOME": str(self.folder), "BEVY_ASSET_ROOT": str(ROOT), "NO_COLOR": "1"}
        with open(self.files / "log", "w") as log:
            command = [os.environ["GAME"], "--frame-rate"]
            self.game = subprocess.Popen(command, env=self.desktop.env | env, stdout=log, stderr=log)

    def start(self, **env):
        """Launches the game, and waits until it has drawn its first menu."""
        self.launch(**env)
        search = ["xdotool", "search", "--onlyvisible", "--pid", self.game.pid]
        self.window = wait_for("the window", lambda: self.desktop.run(*search).split())[0]
        wait_for("the menu", lambda: len(self.frames()) >= 3 and "is_starting = false" in self.read("last-start.toml"))

    def close(self):
        self.desktop.run("xdotool", "key", "alt+F4")
        assert self.game.wait(30) == 0, self.read("log")

    def kill(self):
        if self.game:
            self.game.kill()
            self.game.wait()

    def press(self, keys):
        for key in keys.split():
            self.desktop.run("xdotool", "key", key, "sleep", 0.9)

    def size(self):
        return tuple(map(int, re.search(r"Geometry: (\d+)x(\d+)", self.desktop.run("xdotool", "getwindowgeometry", self.window)).groups()))

    def is_fullscreen(self):
        return "FULLSCREEN" in self.desktop.run("xprop", "-id", self.window, "_NET_WM_STATE")

    def frames(self):
        """Each time at which the game has logged its count of frames, with that count."""
        lines = re.findall(r"T(\d+):(\d+):([\d.]+)Z.*frame_count *: *(\d+)", self.read("log"))
        return [(3600 * int(hour) + 60 * int(minute) + float(second), int(count)) for hour, minute, second, count in lines]

    def frame_rate(self):
        known = len(self.frames())
        wait_for("five seconds of frames", lambda: len(self.frames()) >= known + 6)
        (start, first), *_, (end, last) = self.frames()[known:]
        return (last - first) / ((end - start) % 86400)
