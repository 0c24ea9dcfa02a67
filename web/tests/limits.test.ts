// Whatever a program does, the page says so and goes on.

import assert from "node:assert/strict";
import { nativeReport, scratch, source } from "./support/command-line";
import { pageTest } from "./support/fixture";
import type { Workbench } from "./support/workbench";

async function goesOn(bench: Workbench) {
  await bench.example("paper/sigma.hs");
  assert.equal((await bench.report()).cycles.total, 57_406);
  await bench.tab("Debug");
  await bench.started();
  await bench.click("Continue");
  await bench.atCycle(57_406);
}

pageTest("an endless program is stopped, and its output is kept short", async (bench) => {
  await bench.example("primes.hs");
  await bench.load("Program", 'main = putStr (cycle "again and ")\n');
  await bench.run();
  await bench.sees(".console.cut", "again and again");
  await bench.click("Stop");
  await bench.sees(".progress", /Stopped after [\d,]+ cycles/);
  assert.equal((await bench.page.locator(".console").textContent())?.length, 100_000);

  await bench.tab("Debug");

  await bench.click("Continue");
  await bench.sees(".status", "running");
  await bench.click("Pause");
  await bench.sees(".status", "paused");
  await goesOn(bench);
});

pageTest("a ROM whose boot never ends does not hold up the next program", async (bench) => {
  await bench.type("ROM", source("roms/paper.s").replace("reset:  start_up", "reset:  jpa reset\n start_up"));
  await bench.run();
  await bench.sees(".progress", "Running");
  await goesOn(bench);
});

pageTest("deep nesting gives our error", async (bench) => {
  // The compiler counts brackets, and refuses them. A chain of operators overflows the browser's stack.
  const brackets = `${"(1 + ".repeat(9000)}1${")".repeat(9000)}`;
  const chain = `1${" + 1".repeat(9000)}`;
  for (const [id, expression] of [
    ["paper/fib.hs", brackets],
    ["paper/fact.hs", chain],
  ] as const) {
    await bench.example(id);
    await bench.type("Program", `main = ${expression}\n`);
    await bench.sees(".problems", /nest/);
    await bench.run();
    await bench.sees(".failure", /nest/);
    await goesOn(bench);
  }
});

pageTest("a full heap gives the command line's error", async (bench) => {
  const program = source("programs/paper/fib.hs").replace("fib 10", "fib 20");
  await bench.type("Program", program);
  scratch("fib.hs", program);
  assert.deepEqual(await bench.report(), nativeReport(["fib.hs", "--rom", "paper"]));
  await bench.sees(".failure", /heap/);
  await goesOn(bench);
});

pageTest("more RAM than a browser has gives an error", async (bench) => {
  await bench.set("word", "32");
  await bench.set("ram", "536870912");
  await bench.run();
  await bench.sees(".failure", /too large|memory/);
  await goesOn(bench);
});
