// Saves and settings in the browser's storage.
import assert from "node:assert/strict";

const SAVE = "/browser/navigation.ron";

async function rename(player) {
  await player.click("Diver");
  await player.isOn("Diver");
  await player.press("Enter", "e", "Enter");
  await player.click("Save");
  await player.press("Escape");
  await player.isOn("Home");
  await player.sees("Hello, Kite.");
}

export default {
  async "the player's place, focus and settings come back in the next visit"(player) {
    await player.open("/browser/");
    await rename(player);
    await player.click("Pools");
    await player.isOn("Pools");
    await player.click("Pool 3");
    await player.isOn("Pool");
    await player.open("/browser/");
    await player.isOn("Pool", "/browser/pools/3");
    await player.press("Escape");
    await player.isOn("Pools", "/browser/pools");
    assert.deepEqual(player.seen.focus, ["Pool 3"]);
    await player.press("Escape");
    await player.sees("Hello, Kite.");
  },

  async "a damaged save is set aside"(player) {
    await player.open("/browser/", { before: `localStorage.setItem("${SAVE}", "(version: 1, tr")` });
    await player.isOn("Home");
    player.expectError(/damaged/);
    const stored = await player.page.evaluate(() => ({ ...localStorage }));
    assert.equal(stored[`${SAVE}.unusable-1`], "(version: 1, tr");
    assert.match(stored[SAVE], /Home/);
  },

  async "refused storage gives one message, and the game goes on"(player) {
    const before = () =>
      Object.defineProperty(window, "localStorage", {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
    await player.open("/browser/", { before });
    await rename(player);
    player.expectError(/the browser refuses storage: Access is denied/);
  },

  async "full storage gives one message, and the game goes on"(player) {
    const before = () => {
      for (let size = 1 << 22, key = 0; size >= 1; key += 1) {
        try {
          localStorage.setItem(key, "x".repeat(size));
        } catch {
          size >>= 1;
        }
      }
    };
    await player.open("/browser/", { before });
    await rename(player);
    player.expectError(/the browser refuses storage: .*quota/);
  },
};
