// One player with a browser of their own. What the game shows is read from its log.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";

const { chromium } = createRequire(import.meta.url)("playwright-core");
const DESKTOP = { viewport: { width: 800, height: 600 } };
export const PHONE = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true, hasTouch: true };
const PATIENCE = 90_000;

export class Player {
  errors = [];
  seen = {};

  constructor(origin, shots) {
    Object.assign(this, { origin, shots });
  }

  // `before` runs in each page before the game does.
  async start({ device = DESKTOP, before } = {}) {
    this.scale = device.deviceScaleFactor ?? 1;
    // Under an emulated scale alone, Chromium gives a canvas's size in CSS pixels where it should give physical ones.
    const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", `--force-device-scale-factor=${this.scale}`];
    // A player's browser plays no sound before their first press.
    args.push("--autoplay-policy=document-user-activation-required");
    this.browser = await chromium.launch({ executablePath: process.env.CHROMIUM, args });
    this.context = await this.browser.newContext(device);
    this.context.setDefaultTimeout(PATIENCE);
    if (before) await this.context.addInitScript(before);
    this.page = await this.context.newPage();
    this.devtools = await this.context.newCDPSession(this.page);
    this.page.on("pageerror", (error) => this.errors.push(String(error)));
    this.page.on("console", (message) => this.hear(message));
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
    const text = message.text();
    const report = text.match(/seen: (\{.*\})/);
    if (report) return void (this.seen = JSON.parse(report[1]));
    const focused = text.match(/focused: (.*?) color:/);
    if (focused) this.seen = { ...this.seen, path: focused[1] };
    // Bevy writes every level with `console.log`. A warning of this crate's counts too.
    if (message.type() === "error" || /%cERROR|%cWARN%c src\//.test(text)) this.errors.push(text);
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

  touch(type, ...touchPoints) {
    return this.devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
  }

  async tap(text) {
    await this.drag(await this.place(text));
  }

  // Down and up between two frames.
  async tapQuickly(text) {
    const place = await this.place(text);
    await Promise.all([this.touch("touchStart", place), this.touch("touchEnd")]);
  }

  async drag(from, to) {
    await this.touch("touchStart", from);
    await this.frames(2);
    for (let step = 1; to && step <= 5; step += 1) {
      await this.touch("touchMove", { x: from.x + ((to.x - from.x) * step) / 5, y: from.y + ((to.y - from.y) * step) / 5 });
      await this.frames(1);
    }
    await this.touch("touchEnd");
    await this.frames(3);
  }

  // As the browser's own buttons do.
  async go(steps) {
    const { currentIndex, entries } = await this.devtools.send("Page.getNavigationHistory");
    await this.devtools.send("Page.navigateToHistoryEntry", { entryId: entries[currentIndex + steps].id });
    await this.frames(4);
  }

  // The addresses in the tab's history, with a star on the present one.
  async history() {
    const { currentIndex, entries } = await this.devtools.send("Page.getNavigationHistory");
    const marked = entries.map(({ url }, at) => url.replace(this.origin, "") + (at === currentIndex ? "*" : ""));
    return marked.filter((address) => address !== "about:blank");
  }

  async shoot(name) {
    await this.page.screenshot({ path: join(this.shots, `${name}.png`), scale: "css" });
  }
}
