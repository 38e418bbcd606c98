// Touch, a gamepad, pointer lock and a hidden tab, through the browser's own events.
import assert from "node:assert/strict";
import { PHONE } from "./player.mjs";

function plugInGamepad() {
  const buttons = Array.from({ length: 17 }, () => ({ pressed: false, touched: false, value: 0 }));
  const id = "Wireless Controller (STANDARD GAMEPAD Vendor: 054c Product: 09cc)";
  const fields = { id, index: 0, connected: true, mapping: "standard", axes: [0, 0, 0, 0], buttons, timestamp: 0 };
  window.pad = Object.setPrototypeOf(fields, Gamepad.prototype);
  navigator.getGamepads = () => [window.pad];
}

async function pressButton(player, button) {
  for (const pressed of [true, false]) {
    await player.page.evaluate(
      ([button, pressed]) => Object.assign(window.pad.buttons[button], { pressed, value: Number(pressed) }),
      [button, pressed],
    );
    await player.frames(3);
  }
}

const isLocked = (player) => player.page.evaluate(() => document.pointerLockElement !== null);

export default {
  async "a phone taps, scrolls and swipes back"(player) {
    await player.open("/browser/", { device: PHONE });
    await player.isOn("Home");
    await player.sees("Drag from the left edge to go back.");
    assert.ok(!player.shows("Enter"), "a phone has no keys to prompt for");
    await player.tapQuickly("Pools");
    await player.isOn("Pools", "/browser/pools");
    const before = await player.place("Pool 12");
    await player.drag({ x: 195, y: 700 }, { x: 195, y: 400 });
    assert.ok((await player.place("Pool 12")).y < before.y - 200);
    await player.isOn("Pools");
    await player.shoot("phone-scrolled");
    await player.drag({ x: 8, y: 400 }, { x: 330, y: 400 });
    await player.isOn("Home", "/browser/");
    await player.tap("Diver");
    await player.isOn("Diver", "/browser/diver");
  },

  async "a phone types into a field"(player) {
    await player.open("/browser/diver", { device: PHONE });
    await player.isOn("Diver");
    await player.tap("Kit");
    const inBox = async (act) => (await player.page.waitForSelector("input:focus")).evaluate(act);
    assert.equal(await inBox((input) => input.value), "Kit");
    assert.equal(await inBox((input) => input.getAttribute("aria-label")), "Name");
    await player.browser.insertText(" <b>");
    await player.frames(3);
    await player.shoot("phone-typing");
    await inBox((input) => {
      // A last letter and Enter, with no frame between them.
      document.execCommand("insertText", false, "!");
      input.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
    });
    await player.sees("Kit <b>!");
    await player.tap("Kit <b>!");
    await player.browser.insertText("😀😀😀😀😀");
    assert.equal(await inBox((input) => input.value), "Kit <b>!😀😀😀😀");
    await inBox((input) => input.select());
    await player.browser.insertText("Kit <b>!");
    await player.page.keyboard.type("1234567");
    await player.tap("Flippers");
    await player.sees("Kit <b>!1234");
    assert.equal(await player.page.$("input"), null);
    await player.tap("Save");
    await player.press("Escape");
    await player.sees("Hello, Kit <b>!1234.");
  },

  async "the safe area follows the page's insets"(player) {
    player.needs("insets");
    await player.open("/browser/diver", { device: PHONE });
    await player.isOn("Diver");
    const title = await player.place("Diver");
    const turn = async (insets, expected) => {
      await player.browser.setInsets(insets);
      await player.until((seen) => JSON.stringify(seen.insets) === JSON.stringify(expected), expected);
    };
    await turn({ top: 47, bottom: 34 }, [[0, 47], [0, 34]]);
    assert.equal(Math.round((await player.place("Diver")).y - title.y), 47);
    await player.shoot("phone-insets");
    await turn({ left: 47 }, [[47, 0], [0, 0]]);
    await turn({ right: 47 }, [[0, 0], [47, 0]]);
  },

  async "a gamepad navigates, and has its own glyphs"(player) {
    const [cross, circle, down] = [0, 1, 13];
    await player.open("/browser/", { before: plugInGamepad });
    await player.isOn("Home");
    await pressButton(player, down);
    assert.deepEqual(player.seen.focus, ["Pools"]);
    await pressButton(player, cross);
    await player.isOn("Pools", "/browser/pools");
    assert.deepEqual([...new Set(player.seen.brands)], ["PlayStation"]);
    await player.shoot("gamepad");
    await pressButton(player, circle);
    await player.isOn("Home", "/browser/");
  },

  async "a lost pointer lock opens the menu once, and a refused one is taken at the next click"(player) {
    await player.open("/browser/");
    await player.click("Dive");
    await player.isOn("Dive", "/browser/");
    await player.until(() => isLocked(player));
    // What the browser does at Escape, which it keeps from the page.
    await player.page.evaluate(() => document.exitPointerLock());
    await player.isOn("Pause");
    await player.page.evaluate(() => {
      HTMLCanvasElement.prototype.requestPointerLock = () => {
        delete HTMLCanvasElement.prototype.requestPointerLock;
        document.dispatchEvent(new Event("pointerlockerror"));
      };
    });
    await player.click("Resume");
    await player.isOn("Dive");
    assert.equal(await isLocked(player), false);
    await player.page.mouse.click(20, 20);
    await player.until(() => isLocked(player));
    await player.isOn("Dive");
    // The game's own unlock is no loss.
    await player.go(-1);
    await player.isOn("Home");
    assert.equal(await isLocked(player), false);
  },

  async "a hidden tab is a suspend"(player) {
    await player.open("/browser/");
    await player.isOn("Home");
    await player.press("Enter");
    await player.isOn("Dive");
    // A headless tab is never hidden. Both events come with no frame between them, as in a real one.
    await player.page.evaluate(() => {
      for (const hidden of [true, false]) {
        Object.defineProperty(document, "hidden", { value: hidden, configurable: true });
        document.dispatchEvent(new Event("visibilitychange"));
      }
    });
    await player.isOn("Pause");
    await player.press("Enter");
    await player.isOn("Dive");
  },
};
