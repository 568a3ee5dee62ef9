import { findBrowser, launchBrowser, serveFolder } from "../support/browser.mjs";
import { DIST, driver } from "../support/planner.mjs";
import { show } from "./measure.mjs";

/** Runs in the page: from a keystroke until the new recommendation is drawn. */
async function timeChanges() {
  const input = document.querySelector("[name=patients]");
  const status = document.querySelector(".recommendation");
  const frame = () => new Promise(requestAnimationFrame);
  const times = [];
  for (let i = 1; i <= 15; i++) {
    await new Promise((resolve) => setTimeout(resolve, 150));
    const [before, start] = [status.textContent, performance.now()];
    input.select();
    document.execCommand("insertText", false, String(600 + 40 * i));
    while (status.textContent === before || status.ariaBusy === "true") await frame();
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[7];
}

if (findBrowser()) {
  const [server, browser] = await Promise.all([serveFolder(DIST), launchBrowser()]);
  const pane = driver(await browser.newPage({ viewport: { width: 350, height: 800 } }));
  await pane.page.goto(server.url);
  await pane.recommends("Open");
  show("A changed input in the pane: the example", await pane.page.evaluate(timeChanges), "goal 150 ms");
  await pane.press("Phase III");
  await pane.recommends("Open");
  show("The same, with spread and upkeep", await pane.page.evaluate(timeChanges), "goal 150 ms");
  await Promise.all([browser.close(), server.close()]);
} else console.log("No browser was found, so the pane is not timed.");
