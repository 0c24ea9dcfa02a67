// The page's rate over the native micro engine's. Both times include translating the program.

import assert from "node:assert/strict";
import { launch } from "./support/browser";
import { exampleFile, nativeReport } from "./support/command-line";
import { serve } from "./support/site";
import { Workbench } from "./support/workbench";

const EXPRESSION = "fib 27";
/** The paper's ROM, whose counts never change, collects no garbage. */
const SETTINGS = { rom: "paper", word: "32", heap: "6000000" };

const site = await serve();
const browser = await launch();
try {
  const bench = new Workbench(await browser.newPage(), site.url);
  bench.page.setDefaultTimeout(600_000);
  await bench.open();
  await bench.page.getByLabel("Evaluate").fill(EXPRESSION);
  for (const [key, value] of Object.entries(SETTINGS)) await bench.set(key, value);
  const report = await bench.report();
  const status = await bench.page.getByText("Finished in").textContent();
  const pageSeconds = Number(/[\d.]+/.exec(status ?? "")?.[0]);

  const settings = Object.entries(SETTINGS).flatMap(([key, value]) => [`--${key}`, value]);
  const flags = ["-e", EXPRESSION, "--engine", "micro", ...settings];
  const start = performance.now();
  const native = nativeReport([exampleFile("paper/fib.hs"), ...flags]);
  const nativeSeconds = (performance.now() - start) / 1000;
  assert.equal(report.value, "317811");
  assert.deepEqual(report.cycles, native.cycles);

  const rate = (seconds: number) =>
    `${(report.cycles.total / seconds / 1e6).toFixed(1)} million cycles a second`;
  console.log(`${EXPRESSION} at 32 bits: ${report.cycles.total.toLocaleString("en-US")} cycles`);
  console.log(`Chromium ${browser.version()}: ${rate(pageSeconds)}`);
  console.log(`--engine micro: ${rate(nativeSeconds)}`);
  console.log(`page / native: ${(nativeSeconds / pageSeconds).toFixed(2)}`);
} finally {
  await browser.close();
  site.close();
}
