// Gives each test a fresh browser profile. Any test fails if the page throws, breaks its own
// security policy, or asks for anything but the site's files.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { launch } from "./browser";
import { serve } from "./site";
import { Workbench } from "./workbench";

const site = await serve();
const browser = await launch();
after(async () => {
  await browser.close();
  site.close();
});

export function pageTest(name: string, body: (bench: Workbench) => Promise<void>) {
  test(name, async () => {
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    context.setDefaultTimeout(60_000);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => {
      if (message.type() === "error") faults.push(message.text());
    });
    context.on("request", (request) => {
      const [url = ""] = request.url().split("#");
      if (!site.urls.includes(url) && !/^(blob|data):/.test(url)) faults.push(`a request for ${url}`);
    });
    try {
      const bench = new Workbench(await context.newPage(), site.url);
      await bench.open();
      await body(bench);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}
