// Runs the browser tests: node run.mjs SITE [PART_OF_A_NAME]
import { join } from "node:path";
import { serve } from "../../scripts/browser/serve.mjs";
import address from "./address.mjs";
import devices from "./devices.mjs";
import { Player } from "./player.mjs";
import screenReader from "./screen-reader.mjs";
import sound from "./sound.mjs";
import storage from "./storage.mjs";

const [site, wanted = ""] = process.argv.slice(2);
const server = await serve(site, 0);

let [passed, failed] = [0, 0];
for (const [name, test] of Object.entries({ ...address, ...devices, ...screenReader, ...sound, ...storage })) {
  if (!name.includes(wanted)) continue;
  const player = new Player(`http://127.0.0.1:${server.address().port}`, join(site, "shots"));
  try {
    await test(player);
    player.checkConsole();
    console.log(`ok      ${name}`);
    passed += 1;
  } catch (error) {
    console.log(`FAILED  ${name}\n${error.stack}\n${player.errors.join("\n")}`);
    await player.shoot(`failed-${failed}`).catch(() => {});
    failed += 1;
  }
  await player.browser?.close();
}
server.close();
console.log(`${passed} passed, ${failed} failed`);
process.exit(failed > 0 || passed === 0 ? 1 : 0);
