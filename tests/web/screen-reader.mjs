// The copy of the menus that a screen reader gets, as Chromium's accessibility tree has it.
import assert from "node:assert/strict";

// The nodes that can be heard, in reading order.
async function tree(player) {
  const { nodes } = await player.devtools.send("Accessibility.getFullAXTree");
  const byId = new Map(nodes.map((node) => [node.nodeId, node]));
  const walk = (node) => (node ? [node, ...(node.childIds ?? []).flatMap((id) => walk(byId.get(id)))] : []);
  const read = (node) => ({
    ...Object.fromEntries((node.properties ?? []).map(({ name, value }) => [name, value.relatedNodes?.[0]?.backendDOMNodeId ?? value.value])),
    role: node.role.value,
    name: node.name?.value,
    value: node.value?.value,
    id: node.backendDOMNodeId,
  });
  return walk(nodes[0]).filter((node) => !node.ignored).map(read);
}

async function find(player, wanted) {
  let all = [];
  const fits = (node) => Object.entries(wanted).every(([key, value]) => node[key] === value);
  const what = { toString: () => `${JSON.stringify(wanted)} in ${JSON.stringify(all)}` };
  await player.until(async () => (all = await tree(player)).some(fits), what);
  return all.find(fits);
}

async function hasFocus(player, wanted) {
  await find(player, { role: "application", activedescendant: (await find(player, wanted)).id });
}

// Chromium sends a screen reader's press as a click, and its step as an arrow key.
async function ask(player, wanted, key) {
  const { object } = await player.devtools.send("DOM.resolveNode", { backendNodeId: (await find(player, wanted)).id });
  const act = key ? `this.dispatchEvent(new KeyboardEvent("keydown", { key: "${key}", bubbles: true }))` : "this.click()";
  await player.devtools.send("Runtime.callFunctionOn", { objectId: object.objectId, functionDeclaration: `function () { ${act}; }` });
  await player.frames(5);
}

const buttons = async (player) => (await tree(player)).filter((node) => node.role === "button").map((node) => node.name);

export default {
  async "a screen reader reads the focused screen, follows the focus and presses"(player) {
    await player.open("/browser/");
    await player.isOn("Home");
    await find(player, { role: "heading", name: "Tide Pools" });
    await find(player, { role: "StaticText", name: "Hello, Kit." });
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
    await player.open("/browser/diver");
    await player.isOn("Diver");
    await find(player, { role: "button", name: "Name, Kit" });
    await ask(player, { role: "checkbox", name: "Flippers", checked: "false" });
    await find(player, { role: "checkbox", name: "Flippers", checked: "true" });
    await ask(player, { role: "slider", name: "Weights", value: 4, valuemin: 0, valuemax: 10 }, "ArrowUp");
    await find(player, { role: "slider", name: "Weights", value: 6 });
    await player.sees("6 kg");
    await ask(player, { role: "spinbutton", name: "Suit" }, "ArrowUp");
    await player.sees("Dry");
    // Chromium's protocol gives an empty `valuetext` for any page, so these are read from the page itself.
    for (const words of ["6 kg", "Dry"]) await player.page.waitForSelector(`[aria-valuetext="${words}"]`, { state: "attached" });
    await ask(player, { role: "button", name: "Check the air" });
    await find(player, { role: "status", live: "polite" });
    await player.until(async () => (await player.page.locator("[role=status]").textContent()) === "The tank is full.");
    await player.press("Escape");
    await find(player, { role: "dialog", modal: true });
    await hasFocus(player, { role: "button", name: "Keep editing" });
    await ask(player, { role: "button", name: "Discard" });
    await player.isOn("Home");
  },

  async "a screen reader gets a player's name as text"(player) {
    await player.open("/browser/diver");
    await player.isOn("Diver");
    await player.press("Enter", "Backspace", "Backspace", "Backspace", ..."<img src=x>");
    await hasFocus(player, { role: "textbox", name: "Name", value: "<img src=x>" });
    await player.press("Enter");
    await find(player, { role: "button", name: "Name, <img src=x>" });
    await ask(player, { role: "button", name: "Save" });
    await player.press("Escape");
    await find(player, { role: "StaticText", name: "Hello, <img src=x>." });
    assert.equal(await player.page.locator("img").count(), 0);
  },
};
