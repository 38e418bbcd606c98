// Firefox, through WebDriver BiDi. That gives no list of the history and no accessibility tree, so
// scripts in Firefox's own window read those.
import { createRequire } from "node:module";

const puppeteer = createRequire(import.meta.url)("puppeteer-core");

// Firefox's bits for what a pointing device can do.
const [COARSE, FINE, HOVERS] = [1, 2, 4];

export class Firefox {
  lacks = { insets: "Firefox cannot emulate a phone's insets" };

  async start({ width, height, deviceScaleFactor, hasTouch }, options) {
    const pointer = hasTouch ? COARSE : FINE | HOVERS;
    const extraPrefsFirefox = {
      // Under an emulated scale, a canvas's size comes in CSS pixels where it should be in physical ones.
      "layout.css.devPixelsPerPx": String(deviceScaleFactor),
      "ui.primaryPointerCapabilities": pointer,
      "ui.allPointerCapabilities": pointer,
      "dom.w3c_touch_events.enabled": hasTouch ? 1 : 0,
      // A player's browser plays no sound before their first press.
      "media.autoplay.default": 1,
      // The game is on 127.0.0.1, and Firefox is to reach nothing else.
      "network.dns.disabled": true,
      "network.proxy.type": 0,
      "network.captive-portal-service.enabled": false,
      "network.connectivity-service.enabled": false,
    };
    this.program = await puppeteer.launch({
      ...options,
      browser: "firefox",
      executablePath: process.env.FIREFOX,
      args: ["--remote-allow-system-access"],
      extraPrefsFirefox,
      defaultViewport: { width, height },
    });
    this.page = await this.program.newPage();
    this.window = (await this.send("browsingContext.getTree", { "moz:scope": "chrome" })).contexts[0].context;
    return this.page;
  }

  async close() {
    await this.program?.close();
  }

  async send(command, parameters) {
    return (await this.program.connection.send(command, parameters)).result;
  }

  // Calls a function in Firefox's own window. What goes in and what comes out is JSON.
  async inWindow(act, ...given) {
    const expression = `JSON.stringify((${act})(...${JSON.stringify(given)}) ?? null)`;
    const answer = await this.send("script.evaluate", { expression, target: { context: this.window }, awaitPromise: false });
    if (answer.exceptionDetails) throw new Error(answer.exceptionDetails.text);
    return JSON.parse(answer.result.value);
  }

  history() {
    return this.inWindow(() => {
      const history = gBrowser.selectedBrowser.browsingContext.sessionHistory;
      const addresses = Array.from({ length: history.count }, (_, at) => history.getEntryAtIndex(at).URI.spec);
      return { present: history.index, addresses };
    });
  }

  async go(steps) {
    await this.inWindow((index) => gBrowser.gotoIndex(index), (await this.history()).present + steps);
  }

  async insertText(text) {
    await this.page.evaluate((text) => document.execCommand("insertText", false, text), text);
  }

  tree() {
    return this.inWindow(() => {
      // Firefox keeps the tree only while something holds the service.
      window.reader ??= Cc["@mozilla.org/accessibilityService;1"].getService(Ci.nsIAccessibilityService);
      const walk = (node) => (node ? [node, ...[...node.children.enumerate(Ci.nsIAccessible)].flatMap(walk)] : []);
      window.heard = walk(reader.getAccessibleFor(gBrowser.selectedBrowser));
      return heard.map((node) => {
        const bits = [{}, {}];
        node.getState(...bits);
        const states = [...reader.getStringStates(bits[0].value, bits[1].value)];
        const range = node instanceof Ci.nsIAccessibleValue ? node : undefined;
        return {
          role: node.role === Ci.nsIAccessibleRole.ROLE_TEXT_LEAF ? "text" : node.computedARIARole,
          name: node.name,
          value: range ? range.currentValue : node.value,
          valuemin: range?.minimumValue,
          valuemax: range?.maximumValue,
          checked: states.includes("checkable") ? states.includes("checked") : undefined,
          modal: states.includes("modal"),
          live: [...node.attributes.enumerate()].find(({ key }) => key === "live")?.value,
          hasFocus: states.includes("focused"),
          id: node.id,
        };
      });
    });
  }

  elementId(node) {
    return node.id;
  }

  // The very call that a screen reader makes.
  async activate(node) {
    await this.inWindow((id) => heard.find((node) => node.id === id).doAction(0), node.id);
  }
}
