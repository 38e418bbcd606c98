"""The `screen_reader` example, through AT-SPI. `scripts/test-screen-reader` runs this."""
import unittest

from pyatspi import STATE_CHECKED, STATE_FOCUSED, STATE_MODAL, STATE_SELECTED

from listener import Listener, start_desktop

BUTTON = "push button"
FOCUS = "state-changed:focused"


class ScreenReader(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        manager = start_desktop()
        cls.addClassCleanup(manager.wait)
        cls.addClassCleanup(manager.terminate)

    def setUp(self):
        self.listener = Listener()
        self.addCleanup(self.listener.close)
        self.listener.hears(FOCUS, "Settings")

    def test_a_screen_has_its_texts_and_controls_in_order_and_the_focus_is_heard(self):
        listener = self.listener
        listener.reads(
            ("panel", "Title"),
            "label Far Harbour",
            "label Welcome, Ada.",
            "level bar Fuel",
            "label B",
            "label Brake",
            "push button Settings 1/4",
            "push button Ports 2/4",
            "push button Save 3/4",
            "push button Sail, unavailable 4/4",
        )
        self.assertEqual(listener.find("level bar", "Fuel").queryValue().currentValue, 0.75)
        self.assertEqual(listener.find(BUTTON, "Sail, unavailable").description, "You have no crew.")
        listener.key("Down")
        listener.hears(FOCUS, "Ports")
        listener.press(BUTTON, "Ports")
        listener.hears(FOCUS, "Port 1")
        listener.find("panel", "Ports")
        self.assertEqual(listener.reading(listener.find(BUTTON, "Port 2")), "push button Port 2 2/100")
        listener.until("the title to go", lambda: all(own.name != "Far Harbour" for own in listener.nodes()))

    def test_each_kind_of_row_is_read_and_changed(self):
        listener = self.listener
        listener.press(BUTTON, "Settings")
        listener.reads(
            ("panel", "General"),
            "label Sound",
            "check box Subtitles 1/6",
            "slider Volume 2/6",
            "spin button Pace, Steady 3/6",
            "combo box Flag, Red 4/6",
            "spin button Mix, Custom 5/6",
            "push button Name, Ada 6/6",
        )
        self.assertFalse(listener.is_in(listener.find("check box", "Subtitles"), STATE_CHECKED))
        listener.press("check box", "Subtitles")
        listener.hears("state-changed:checked", "Subtitles")

        volume = listener.find("slider", "Volume").queryValue()
        self.assertEqual([volume.currentValue, volume.minimumValue, volume.maximumValue, volume.minimumIncrement], [40, 0, 100, 10])
        volume.currentValue = 90
        listener.hears("property-change:accessible-value", "Volume", 0)
        listener.find("spin button", "Mix, Loud")

        listener.press("spin button", "Pace, Steady")
        listener.hears("property-change:accessible-name", "Pace, Fast", 0)

        listener.press("combo box", "Flag, Red")
        listener.reads(("dialog", "Flag"), "label Flag", "push button Red 1/2", "push button Blue 2/2")
        self.assertTrue(listener.is_in(listener.find(BUTTON, "Red"), STATE_SELECTED))
        listener.press(BUTTON, "Blue")
        listener.find("combo box", "Flag, Blue")

    def test_typing_tabs_and_rebinding_are_heard(self):
        listener = self.listener
        listener.press(BUTTON, "Settings")
        listener.hears(FOCUS, "Subtitles")
        listener.key("Down", "Down", "Down", "Down", "Down", "Return", "m")
        listener.hears("text-changed:insert", "Name", 3)
        self.assertEqual(listener.find("entry", "Name").queryText().getText(0, -1), "Adam")
        listener.key("Return")
        listener.hears(FOCUS, "Name, Adam")

        self.assertEqual(listener.reading(listener.find("page tab", "Controls")), "page tab Controls 2/2")
        listener.press("page tab", "Controls")
        listener.hears("state-changed:selected", "Controls")
        listener.press(BUTTON, "Brake, B")
        listener.find("dialog", "Brake")
        listener.key("x")
        self.assertTrue(listener.is_in(listener.find(BUTTON, "Brake, X"), STATE_FOCUSED))

    def test_a_dialog_and_a_toast_are_heard(self):
        listener, question = self.listener, "Replace the old save?"
        listener.press(BUTTON, "Save")
        listener.hears(FOCUS, "Cancel")
        listener.reads(("dialog", question), f"label {question}", "push button Cancel 1/2", "push button Save 2/2")
        self.assertTrue(listener.is_in(listener.find("dialog", question), STATE_MODAL))
        listener.key("Down", "Return")
        # The detail says that it is polite.
        listener.hears("announcement", "Saved", 1)


if __name__ == "__main__":
    unittest.main()
