// Sound, which a browser holds back until the player has pressed something.
import assert from "node:assert/strict";

// Logs the state of the game's sound, and the loudest sample that it has been given to play.
function listen() {
  const start = AudioBufferSourceNode.prototype.start;
  let [context, peak] = [null, 0];
  AudioBufferSourceNode.prototype.start = function (...given) {
    context = this.context;
    peak = this.buffer.getChannelData(0).reduce((most, own) => Math.max(most, own), peak);
    return start.apply(this, given);
  };
  setInterval(() => context && console.log(`sound: ${context.state} ${peak}`), 100);
}

async function startsAt(player, press) {
  let heard = {};
  await player.start({ before: listen });
  player.page.on("console", (message) => {
    const [, state, peak] = message.text().match(/^sound: (\w+) (.*)/) ?? [];
    if (state) heard = { state, peak: Number(peak) };
  });
  await player.open("/browser/");
  // Running a script in the page would count as a press, so this only reads its log.
  await player.until((seen) => seen.path === "Home" && heard.state, "the title");
  await new Promise((resolve) => setTimeout(resolve, 1000));
  assert.equal(heard.state, "suspended");
  await press();
  await player.until(() => heard.state === "running" && heard.peak > 0.01, "the music");
}

export default {
  "the music starts at the first key": (player) => startsAt(player, () => player.page.keyboard.press("ArrowDown")),
  "the music starts at the first click": (player) => startsAt(player, () => player.page.mouse.click(20, 20)),
};
