// Chromium, through its devtools protocol. `firefox.mjs` has the same methods.
import { createRequire } from "node:module";

const puppeteer = createRequire(import.meta.url)("puppeteer-core");

export class Chromium {
  // What it cannot do, each with the reason.
  lacks = {};

  // Gives the page.
  async start(device, options) {
    const args = [
      "--use-angle=swiftshader",
      "--enable-unsafe-swiftshader",
      // Under an emulated scale alone, a canvas's size comes in CSS pixels where it should be in physical ones.
      `--force-device-scale-factor=${device.deviceScaleFactor}`,
      // A player's browser plays no sound before their first press.
      "--autoplay-policy=document-user-activation-required",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];
    // It will not start as root with its sandbox.
    if (process.getuid?.() === 0) args.push("--no-sandbox");
    this.program = await puppeteer.launch({ ...options, executablePath: process.env.CHROMIUM, args, defaultViewport: device });
    this.page = await this.program.newPage();
    this.devtools = await this.page.createCDPSession();
    return this.page;
  }

  async close() {
    await this.program?.close();
  }

  async history() {
    const { currentIndex, entries } = await this.devtools.send("Page.getNavigationHistory");
    return { present: currentIndex, addresses: entries.map(({ url }) => url) };
  }

  async go(steps) {
    const { currentIndex, entries } = await this.devtools.send("Page.getNavigationHistory");
    await this.devtools.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex + steps].id });
  }

  // As a phone's keyboard does, with no key events.
  async insertText(text) {
    await this.devtools.send("Input.insertText", { text });
  }

  async setInsets(insets) {
    await this.devtools.send("Emulation.setSafeAreaInsetsOverride", { insets });
  }

  // The nodes that a screen reader can hear, in reading order.
  async tree() {
    const { nodes } = await this.devtools.send("Accessibility.getFullAXTree");
    const byId = new Map(nodes.map((node) => [node.nodeId, node]));
    const walk = (node) => (node ? [node, ...(node.childIds ?? []).flatMap((id) => walk(byId.get(id)))] : []);
    const read = (node) => ({
      ...Object.fromEntries((node.properties ?? []).map(({ name, value }) => [name, value.relatedNodes?.[0]?.backendDOMNodeId ?? value.value])),
      role: node.role.value === "StaticText" ? "text" : node.role.value,
      name: node.name?.value,
      value: node.value?.value,
      id: node.backendDOMNodeId,
    });
    const heard = walk(nodes[0]).filter((node) => !node.ignored).map(read);
    const focus = heard.find((node) => node.role === "application")?.activedescendant;
    return heard.map((node) => ({ ...node, checked: node.checked && node.checked === "true", hasFocus: focus && node.id === focus }));
  }

  // The `id` in the page of a node of the tree.
  async elementId(node) {
    const { object } = await this.devtools.send("DOM.resolveNode", { backendNodeId: node.id });
    const call = { objectId: object.objectId, functionDeclaration: "function () { return this.id; }" };
    return (await this.devtools.send("Runtime.callFunctionOn", call)).result.value;
  }

  // Chromium sends a screen reader's press as a click.
  async activate(node) {
    await this.page.$eval(`#${await this.elementId(node)}`, (element) => element.click());
  }
}
