// The keyboard, small screens, and the site's size.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import type { Locator } from "playwright-core";
import { pageTest } from "./support/fixture";

test("the site is under 3 MB gzipped", () => {
  const sizes = readdirSync("dist").map((name) => gzipSync(readFileSync(`dist/${name}`)).length);
  const total = sizes.reduce((sum, size) => sum + size);
  assert.ok(total < 3_000_000, `${total} bytes`);
});

async function tabTo(target: Locator) {
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element.matches(":focus"))) return;
    await target.page().keyboard.press("Tab");
  }
  assert.fail(`Tab does not reach ${target.toString()}`);
}

pageTest("the keyboard alone edits, steps, runs and shares", async (bench) => {
  const { page } = bench;
  const { keyboard } = page;
  await tabTo(bench.editor("Program"));
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("main = S (+) I 3");
  await bench.sees("[data-pane=summary]", "S + I 3");
  await keyboard.press("Escape");
  await keyboard.press("r");
  await bench.atCycle(11);
  await keyboard.type(":goto 37\n");
  await bench.atCycle(37);
  await keyboard.press("?");
  await bench.sees("dialog", "one microinstruction");
  await keyboard.press("Escape");
  await keyboard.press("R");
  await bench.atCycle(11);

  await tabTo(page.getByRole("tab", { name: "Program" }));
  await keyboard.press("ArrowRight");
  await tabTo(bench.editor("Microcode"));
  await tabTo(page.getByRole("button", { name: "Step", exact: true }));
  await keyboard.press("Space");
  await bench.atCycle(12);

  await keyboard.press("Control+Enter");
  await bench.sees(".console", /^6\n$/);
  await tabTo(page.getByRole("button", { name: "Share…" }));
  await keyboard.press("Enter");
  await bench.sees("dialog", "A link to this work");
});

pageTest("a laptop and a tablet show the whole debugger without scrolling", async (bench) => {
  const parts = [
    ".editor",
    ".datapath",
    "[data-pane=microcode]",
    "[data-pane=stack]",
    ".toolbar",
    ".command",
  ];
  for (const size of [
    { width: 1280, height: 720 },
    { width: 820, height: 1180 },
  ]) {
    await bench.page.setViewportSize(size);
    for (const part of parts) {
      const box = await bench.page.locator(part).first().boundingBox();
      assert.ok(box && box.height > 20, part);
      assert.ok(box.x + box.width <= size.width && box.y + box.height <= size.height, part);
    }
  }
});
