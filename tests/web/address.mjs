// The address bar and the history. `browser` has its links in the path, and the demo after `#`.
import assert from "node:assert/strict";

export default {
  async "the address follows the keys, and Back and Forward follow the address"(player) {
    await player.open("/browser/");
    await player.isOn("Home", "/browser/");
    assert.ok(!player.shows("Quit") && !player.shows("Drag from the left edge to go back."));
    await player.shoot("home");
    await player.press("ArrowDown", "Enter");
    await player.isOn("Pools", "/browser/pools");
    await player.press("ArrowDown", "Enter");
    await player.isOn("Pool", "/browser/pools/2");
    await player.press("Enter");
    await player.isOn("Pool", "/browser/pools/3");
    await player.go(-1);
    await player.isOn("Pool", "/browser/pools/2");
    await player.go(-2);
    await player.isOn("Home", "/browser/");
    await player.go(1);
    await player.isOn("Pools", "/browser/pools");
    await player.go(1);
    await player.isOn("Pool", "/browser/pools/2");
    await player.press("Escape");
    await player.isOn("Pools", "/browser/pools");
    assert.deepEqual(await player.history(), ["/browser/", "/browser/pools*", "/browser/pools/2", "/browser/pools/3"]);
  },

  async "a deep link opens the page, and survives a reload with its history"(player) {
    await player.open("/browser/pools/7");
    await player.isOn("Pool", "/browser/pools/7");
    await player.sees("7 crabs live here.");
    await player.press("Enter");
    await player.isOn("Pool", "/browser/pools/8");
    await player.reload();
    await player.isOn("Pool", "/browser/pools/8");
    await player.go(-1);
    await player.isOn("Pool", "/browser/pools/7");
    await player.sees("7 crabs live here.");
    assert.deepEqual(await player.history(), ["/browser/pools/7*", "/browser/pools/8"]);
  },

  async "a reload keeps what lies beneath"(player) {
    await player.open("/browser/");
    await player.click("Pools");
    await player.click("Pool 2");
    await player.isOn("Pool", "/browser/pools/2");
    await player.reload();
    await player.isOn("Pool", "/browser/pools/2");
    await player.press("Escape");
    await player.isOn("Pools", "/browser/pools");
  },

  async "after a reload with no save, Back goes back and piles nothing up"(player) {
    await player.open("/browser/", { before: "localStorage.clear()" });
    await player.click("Pools");
    await player.click("Pool 2");
    await player.isOn("Pool", "/browser/pools/2");
    await player.reload();
    await player.isOn("Pool", "/browser/pools/2");
    await player.go(-1);
    await player.isOn("Pools", "/browser/pools");
    await player.press("Escape");
    await player.isOn("Home", "/browser/");
  },

  async "Forward gets past an entry for a screen with no path"(player) {
    await player.open("/browser/");
    await player.click("Dive");
    await player.isOn("Dive", "/browser/");
    await player.go(-1);
    await player.isOn("Home", "/browser/");
    await player.go(1);
    await player.isOn("Home", "/browser/");
    assert.deepEqual(await player.history(), ["/browser/", "/browser/*"]);
  },

  async "a bad address opens the first screen, with one message"(player) {
    await player.open("/browser/pools/many");
    await player.isOn("Home", "/browser/");
    player.expectError(/"\/pools\/many" was not opened/);
  },

  async "a guard holds against Back, and the history is put right"(player) {
    await player.open("/browser/");
    await player.click("Diver");
    await player.isOn("Diver", "/browser/diver");
    await player.click("Flippers");
    await player.go(-1);
    await player.sees("Apply your changes?");
    await player.isOn("Diver", "/browser/diver");
    await player.shoot("guard");
    await player.go(-1);
    await player.isOn("Diver", "/browser/diver");
    assert.ok(!player.shows("Apply your changes?"));
    await player.go(-1);
    await player.click("Discard");
    await player.isOn("Home", "/browser/");
    assert.deepEqual(await player.history(), ["/browser/*", "/browser/diver"]);
  },

  async "the demo keeps its links after the hash, and a tab adds no entry"(player) {
    await player.open("/game_menu/?from=news#/settings/audio");
    await player.isOn("Settings > Audio", "/game_menu/?from=news#/settings/audio");
    await player.shoot("demo-settings");
    await player.press("e");
    await player.isOn("Settings > Controls", "/game_menu/?from=news#/settings/controls");
    await player.press("Escape");
    await player.isOn("Title", "/game_menu/?from=news");
    await player.shoot("demo-title");
    await player.page.evaluate(() => (location.hash = "/inventory/3"));
    await player.isOn("Item", "/game_menu/?from=news#/inventory/3");
    await player.page.evaluate(() => (location.hash = "/nowhere"));
    await player.until(() => player.errors.length > 0);
    await player.isOn("Item", "/game_menu/?from=news#/inventory/3");
    player.expectError(/"\/nowhere" was not opened/);
    await player.go(-1);
    await player.isOn("Title", "/game_menu/?from=news");
  },

  async "in an iframe it opens on its address, and leaves the history alone"(player) {
    player.publish("/portal", '<link rel="icon" href="data:,"><iframe src="/browser/pools" width="700" height="500"></iframe>');
    await player.open("/portal");
    await player.isOn("Pools", "/portal");
    const frame = player.page.frames()[1];
    await frame.focus("canvas");
    await player.press("Enter");
    await player.isOn("Pool", "/portal");
    assert.equal(frame.url(), `${player.origin}/browser/pools/1`);
    assert.deepEqual(await player.history(), ["/portal*"]);
    await player.press("Escape", "Escape");
    await player.isOn("Home", "/portal");
    assert.deepEqual(await player.history(), ["/portal*"]);
  },
};
