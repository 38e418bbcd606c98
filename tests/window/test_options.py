"""The `options` example in a real window. `scripts/test-window` runs this."""
import math
import sys
import tempfile
import time
import unittest

from player import Desktop, Player, wait_for

# The length of the title's music. Any stretch this long is as loud as any other.
LOOP = 7.2
TO_OPTIONS = "Down Return"


class Options(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.desktop = Desktop(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.addClassCleanup(cls.desktop.close)

    def setUp(self):
        self.player = Player(self.desktop, self.enterContext(tempfile.TemporaryDirectory()))
        self.addCleanup(self.player.kill)

    def save(self, text):
        (self.player.files / "settings.toml").write_text(text)

    def expect_window(self, size, is_fullscreen=False):
        seen = lambda: (self.player.size(), self.player.is_fullscreen())
        wait_for(f"a window of {size}", lambda: seen() == (size, is_fullscreen), 20)
        time.sleep(2)
        self.assertEqual(seen(), (size, is_fullscreen))

    def test_the_window_changes_mode_and_size_and_starts_as_it_was_kept(self):
        player = self.player
        player.start()
        player.press(f"{TO_OPTIONS} Down Return Up Return")
        self.expect_window((960, 540))
        self.assertNotIn("window_size", player.read("settings.toml"))
        player.press("Down Return Up Return Down Return")
        self.expect_window((1280, 800), True)
        # Nothing is pressed, so the change undoes itself.
        time.sleep(10)
        self.expect_window((960, 540))
        player.press("Return Down Return Down Return")
        player.close()
        player.start()
        self.expect_window((1280, 800), True)
        player.press(f"{TO_OPTIONS} Return Down Return Down Return")
        self.assertIn('mode = "Fullscreen"', wait_for("a save", lambda: "Fullscreen" in (text := player.read("settings.toml")) and text))
        player.press("Return Up Up Return Down Return")
        self.expect_window((960, 540))

    def test_a_window_that_the_player_has_resized_comes_back_so(self):
        player = self.player
        player.start()
        self.desktop.run("xdotool", "windowsize", player.window, 900, 600)
        wait_for("a save", lambda: "[900, 600]" in player.read("settings.toml"))
        player.close()
        player.start()
        self.expect_window((900, 600))

    def test_a_maximised_window_takes_the_size_that_is_chosen(self):
        player = self.player
        player.start()
        self.desktop.run("wmctrl", "-i", "-r", player.window, "-b", "add,maximized_vert,maximized_horz")
        wait_for("a save", lambda: "window_size" in player.read("settings.toml"))
        player.press(f"{TO_OPTIONS} Down Return Up Up Return Down Return")
        self.expect_window((960, 540))

    def test_the_frame_rate_follows_its_limit(self):
        # A small window is all that software can draw well above the limit.
        self.save("[screen_nav_video]\nwindow_size = [320, 240]\nvsync = false\nframe_limit = 12")
        self.player.start()
        limited = self.player.frame_rate()
        # From a limit that is no option, left goes to the last, which is none.
        self.player.press(f"{TO_OPTIONS} Down Down Down Left Escape")
        free = self.player.frame_rate()
        print(f"{limited:.1f} and {free:.1f} frames a second", end=" ", file=sys.stderr)
        self.assertAlmostEqual(limited, 12, delta=0.5)
        self.assertGreater(free, 15)

    def test_the_samples_get_quieter_with_the_volume(self):
        self.save("[screen_nav_video]\nwindow_size = [480, 400]\nframe_limit = 15")
        self.player.start()
        full = self.desktop.decibels(LOOP)
        self.player.press(f"{TO_OPTIONS} e" + " Left" * 10)
        half = self.desktop.decibels(LOOP)
        print(f"{full:.1f} and {half:.1f} dB", end=" ", file=sys.stderr)
        self.assertAlmostEqual(half - full, -10, delta=1)
        self.player.press("Escape Up Return")
        time.sleep(3)
        self.assertEqual(self.desktop.decibels(1), -math.inf, "the music goes on in the game")

    def test_with_no_sound_device_there_is_one_warning_and_the_menus_work(self):
        self.player.start(PULSE_SERVER=f"unix:{self.player.folder}/none")
        self.player.press(f"{TO_OPTIONS} e Left")
        wait_for("a save", lambda: "master = 95" in self.player.read("settings.toml"))
        self.assertEqual(self.player.read("log").count("No audio device"), 1)

    def test_a_start_that_is_killed_has_the_next_one_recover(self):
        player = self.player
        player.start()
        player.press(f"{TO_OPTIONS} Return Down Return Down Return")
        player.close()
        player.launch()
        wait_for("the start", lambda: "is_starting = true" in player.read("last-start.toml"))
        player.kill()
        self.assertIn('mode = "Borderless"', player.read("settings.toml"))
        player.start()
        self.expect_window((1280, 720))
        self.assertIn("the last start died", player.read("log"))
        self.assertIn('mode = "Windowed"', player.read("settings.toml"))

    def test_it_starts_in_the_systems_language(self):
        # The default is not saved, so the step from it shows which it was.
        self.player.start(LANG="nl_BE.UTF-8")
        self.player.press(f"{TO_OPTIONS} e e Return Up Return")
        wait_for("a save", lambda: 'language = "en"' in self.player.read("settings.toml"), 10)


unittest.main()
