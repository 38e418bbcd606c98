// One player with a browser of their own. What the game shows is read from its log.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const DESKTOP = { width: 800, height: 600, deviceScaleFactor: 1 };
export const PHONE = { width: 390, height: 844, deviceScaleFactor: 3, isMobile: true, hasTouch: true };
const PATIENCE = 90_000;

// Ends a test that this browser cannot run.
export class Skipped extends Error {}

export class Player {
  errors = [];
  seen = {};

  // `browser` is a `Chromium` or a `Firefox`, which does what Puppeteer cannot do alike in both.
  constructor(browser, origin, site, shots) {
    Object.assign(this, { browser, origin, site, shots });
  }

  needs(ability) {
    const reason = this.browser.lacks[ability];
    if (reason) throw new Skipped(reason);
  }

  // `before` runs in each page before the game does.
  async start({ device = DESKTOP, before } = {}) {
    this.scale = device.deviceScaleFactor;
    this.page = await this.browser.start(device, { timeout: PATIENCE });
    this.page.setDefaultTimeout(PATIENCE);
    if (before) await this.page.evaluateOnNewDocument(before);
    this.page.on("pageerror", (error) => this.errors.push(String(error)));
    this.page.on("console", (message) => this.hear(message));
  }

  // Puts a page of the test's own on the game's site.
  publish(path, html) {
    mkdirSync(join(this.site, path), { recursive: true });
    writeFileSync(join(this.site, path, "index.html"), html);
  }

  async open(path, options) {
    if (!this.page) await this.start(options);
    this.seen = {};
    await this.page.goto(this.origin + path);
  }

  async reload() {
    this.seen = {};
    await this.page.reload();
  }

  hear(message) {
    // Chromium leaves the styles of Bevy's log in the text, and Firefox takes them out.
    const text = message.text().replace(/%c| color: .*/gs, "");
    const report = text.match(/seen: (\{.*\})/);
    if (report) return void (this.seen = JSON.parse(report[1]));
    const focused = text.match(/focused: (.*)/);
    if (focused) this.seen = { ...this.seen, path: focused[1].trim() };
    // Bevy writes every level with `console.log`. A warning of this crate's counts too.
    if (message.type() === "error" || /^(ERROR|WARN +src\/)/.test(text)) this.errors.push(text);
  }

  // The console must have had just this one error since the last look.
  expectError(pattern) {
    assert.equal(this.errors.length, 1, this.errors.join("\n"));
    assert.match(this.errors.pop(), pattern);
  }

  checkConsole() {
    assert.deepEqual(this.errors, []);
  }

  async frames(count) {
    await this.page.evaluate(async (count) => {
      for (let frame = 0; frame < count; frame += 1) await new Promise(requestAnimationFrame);
    }, count);
  }

  async until(holds, what = holds) {
    const end = Date.now() + (this.seen.path ? PATIENCE / 5 : PATIENCE);
    while (!(await holds(this.seen))) {
      if (Date.now() > end) assert.fail(`never came: ${what}\nat ${this.page.url()}\n${JSON.stringify(this.seen)}`);
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  }

  // Waits until the game rests on this screen and address, and checks that it stays there.
  async isOn(path, address) {
    const holds = (seen) => seen.path === path && !seen.moving && (!address || this.page.url() === this.origin + address);
    await this.until(holds, `${path} at ${address}`);
    await this.frames(5);
    await this.until(holds, `still ${path} at ${address}`);
  }

  shows(text) {
    return Boolean(this.seen.texts?.[text]);
  }

  async sees(text) {
    await this.until(() => this.shows(text), text);
  }

  // The middle of a text, in CSS pixels.
  async place(text) {
    await this.sees(text);
    await this.frames(2);
    const [x, y] = this.seen.texts[text];
    return { x: x / this.scale, y: y / this.scale };
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.frames(3);
    }
  }

  async click(text) {
    const { x, y } = await this.place(text);
    await this.page.mouse.move(x, y);
    await this.frames(2);
    await this.page.mouse.click(x, y);
    await this.frames(3);
  }

  async tap(text) {
    await this.drag(await this.place(text));
  }

  // Down and up between two frames. A browser may draw between the two, so the game's frames are held back.
  async tapQuickly(text) {
    const { x, y } = await this.place(text);
    await this.page.evaluate(async () => {
      const request = requestAnimationFrame;
      const released = new Promise((release) => (window.releaseFrames = release));
      released.then(() => (window.requestAnimationFrame = request));
      window.requestAnimationFrame = (draw) => request((time) => released.then(() => draw(time)));
      // The game has asked for one frame already.
      for (let frame = 0; frame < 2; frame += 1) await new Promise(request);
    });
    await this.page.touchscreen.tap(x, y);
    await this.page.evaluate(() => releaseFrames());
  }

  async drag(from, to) {
    const finger = await this.page.touchscreen.touchStart(from.x, from.y);
    await this.frames(2);
    for (let step = 1; to && step <= 5; step += 1) {
      await finger.move(from.x + ((to.x - from.x) * step) / 5, from.y + ((to.y - from.y) * step) / 5);
      await this.frames(1);
    }
    await finger.end();
    await this.frames(3);
  }

  // As the browser's own buttons do.
  async go(steps) {
    await this.browser.go(steps);
    await this.frames(4);
  }

  // The addresses in the tab's history, with a star on the present one.
  async history() {
    const { present, addresses } = await this.browser.history();
    const marked = addresses.map((address, at) => address.replace(this.origin, "") + (at === present ? "*" : ""));
    return marked.filter((address) => address !== "about:blank");
  }

  async shoot(name) {
    await this.page.screenshot({ path: join(this.shots, `${name}.png`) });
  }
}
