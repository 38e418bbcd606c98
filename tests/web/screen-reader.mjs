// The copy of the menus that a screen reader gets, as the browser's accessibility tree has it.
import assert from "node:assert/strict";

// A screen reader is running before the page opens. The first look at the tree turns it on.
async function openWithReader(player, path) {
  await player.start();
  await player.browser.tree();
  await player.open(path);
}

async function find(player, wanted) {
  let all = [];
  const fits = (node) => Object.entries(wanted).every(([key, value]) => node[key] === value);
  const what = { toString: () => `${JSON.stringify(wanted)} in ${JSON.stringify(all)}` };
  await player.until(async () => (all = await player.browser.tree()).some(fits), what);
  return all.find(fits);
}

const hasFocus = (player, wanted) => find(player, { ...wanted, hasFocus: true });

// A screen reader's press, or with `key` its step.
async function ask(player, wanted, key) {
  const node = await find(player, wanted);
  if (key) {
    const step = (element, key) => element.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    await player.page.$eval(`#${await player.browser.elementId(node)}`, step, key);
  } else {
    await player.browser.activate(node);
  }
  await player.frames(5);
}

const buttons = async (player) => (await player.browser.tree()).filter((node) => node.role === "button").map((node) => node.name);

export default {
  async "a screen reader reads the focused screen, follows the focus and presses"(player) {
    await openWithReader(player, "/browser/");
    await player.isOn("Home");
    await find(player, { role: "heading", name: "Tide Pools" });
    await find(player, { role: "text", name: "Hello, Kit." });
    assert.deepEqual(await buttons(player), ["Select", "Dive", "Pools", "Diver"]);
    await hasFocus(player, { role: "button", name: "Dive" });
    await player.press("ArrowDown");
    await hasFocus(player, { role: "button", name: "Pools" });
    await ask(player, { role: "button", name: "Diver" });
    await player.isOn("Diver", "/browser/diver");
    await find(player, { role: "region", name: "Diver" });
    assert.ok(!(await buttons(player)).includes("Dive"), "a covered screen is not read");
  },

  async "a screen reader changes each kind of row, and hears of a toast and a dialog"(player) {
    await openWithReader(player, "/browser/diver");
    await player.isOn("Diver");
    await find(player, { role: "button", name: "Name, Kit" });
    await ask(player, { role: "checkbox", name: "Flippers", checked: false });
    await find(player, { role: "checkbox", name: "Flippers", checked: true });
    await ask(player, { role: "slider", name: "Weights", value: 4, valuemin: 0, valuemax: 10 }, "ArrowUp");
    await find(player, { role: "slider", name: "Weights", value: 6 });
    await player.sees("6 kg");
    await ask(player, { role: "spinbutton", name: "Suit" }, "ArrowUp");
    await player.sees("Dry");
    // Chromium's protocol gives an empty `valuetext` for any page, so these are read from the page itself.
    for (const words of ["6 kg", "Dry"]) await player.page.waitForSelector(`[aria-valuetext="${words}"]`);
    await ask(player, { role: "button", name: "Check the air" });
    await find(player, { role: "status", live: "polite" });
    await player.until(async () => (await player.page.$eval("[role=status]", (status) => status.textContent)) === "The tank is full.");
    await player.press("Escape");
    await find(player, { role: "dialog", modal: true });
    await hasFocus(player, { role: "button", name: "Keep editing" });
    await ask(player, { role: "button", name: "Discard" });
    await player.isOn("Home");
  },

  async "a screen reader gets a player's name as text"(player) {
    await openWithReader(player, "/browser/diver");
    await player.isOn("Diver");
    await player.press("Enter", "Backspace", "Backspace", "Backspace", ..."<img src=x>");
    await hasFocus(player, { role: "textbox", name: "Name", value: "<img src=x>" });
    await player.press("Enter");
    await find(player, { role: "button", name: "Name, <img src=x>" });
    await ask(player, { role: "button", name: "Save" });
    await player.press("Escape");
    await find(player, { role: "text", name: "Hello, <img src=x>." });
    assert.equal(await player.page.$("img"), null);
  },
};
