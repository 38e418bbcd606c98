// Runs the browser tests: node run.mjs SITE PART_OF_A_NAME BROWSER...
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../../scripts/browser/serve.mjs";
import address from "./address.mjs";
import { Chromium } from "./chromium.mjs";
import devices from "./devices.mjs";
import { Firefox } from "./firefox.mjs";
import { Player, Skipped } from "./player.mjs";
import screenReader from "./screen-reader.mjs";
import sound from "./sound.mjs";
import storage from "./storage.mjs";

const BROWSERS = { chromium: Chromium, firefox: Firefox };

const [site, wanted, ...browsers] = process.argv.slice(2);
const tests = Object.entries({ ...address, ...devices, ...screenReader, ...sound, ...storage }).filter(([name]) => name.includes(wanted));
const server = await serve(site, 0);

async function runIn(browser) {
  const shots = join(site, "shots", browser);
  mkdirSync(shots, { recursive: true });
  const count = { browser, passed: 0, failed: 0, skipped: 0 };
  for (const [name, test] of tests) {
    const player = new Player(new BROWSERS[browser](), `http://127.0.0.1:${server.address().port}`, site, shots);
    try {
      await test(player);
      player.checkConsole();
      console.log(`ok      ${browser}: ${name}`);
      count.passed += 1;
    } catch (error) {
      if (error instanceof Skipped) {
        console.log(`skipped ${browser}: ${name} (${error.message})`);
        count.skipped += 1;
      } else {
        console.log(`FAILED  ${browser}: ${name}\n${error.stack}\n${player.errors.join("\n")}`);
        await player.shoot(`failed-${count.failed}`).catch(() => {});
        count.failed += 1;
      }
    }
    await player.browser.close();
  }
  return count;
}

const counts = [];
for (const browser of browsers) counts.push(await runIn(browser));
server.close();
for (const { browser, passed, failed, skipped } of counts) console.log(`${browser}: ${passed} passed, ${failed} failed, ${skipped} skipped`);
process.exit(counts.some(({ failed }) => failed > 0) || counts.every(({ passed }) => passed === 0) ? 1 : 0);
