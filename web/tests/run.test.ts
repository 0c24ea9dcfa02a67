// Runs, sweeps and tables give what the command line gives.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { exampleFile, nativeReport, rbeth, scratch, source } from "./support/command-line";
import { pageTest } from "./support/fixture";

pageTest("a program of each model gives the command line's JSON", async (bench) => {
  const paper = await bench.report();
  assert.deepEqual(paper, nativeReport([exampleFile("paper/fib.hs"), "--rom", "paper"]));
  assert.equal(paper.value, "89");
  assert.equal(paper.cycles.total, 91_186);
  for (const id of ["primes.hs", "zinc/fib.sml", "fp/quicksort.fp", "mt/fib.scm", "ez/fib.ez", "c/fib.c"]) {
    await bench.example(id);
    assert.deepEqual(await bench.report(), nativeReport([exampleFile(id)]), id);
  }
});

pageTest("every example on the menu translates and starts", async (bench) => {
  const options = await bench.page.locator("[name=example] optgroup option").all();
  assert.ok(options.length > 15);
  for (const option of options) {
    await bench.command("goto 1");
    await bench.sees("[data-cycle]", /[1-9]/);
    await bench.example((await option.getAttribute("value")) ?? "");
    await bench.started();
    assert.equal(await bench.page.locator(".problems").textContent(), "");
  }
});

pageTest("settings and an expression reach the machine", async (bench) => {
  await bench.page.getByLabel("Evaluate").fill("fib 7");
  await bench.set("stack", "4");
  await bench.set("word", "32");
  const flags = ["-e", "fib 7", "--rom", "paper", "--stack", "4", "--word", "32"];
  assert.deepEqual(await bench.report(), nativeReport([exampleFile("paper/fib.hs"), ...flags]));
});

pageTest("a step more in B costs a cycle for each B", async (bench) => {
  const before = await bench.report();
  const step = "W0 -> [MAR];     count B\n";
  const microcode = source("microcode/paper.mc").replace(step, `${step}    W0 -> W0\n`);
  await bench.type("Microcode", microcode);
  const after = await bench.report();
  assert.equal(after.value, "89");
  assert.equal(after.cycles.total, before.cycles.total + 441);
  assert.equal(after.counts.B, 441);
  scratch("paper.mc", microcode);
  const flags = ["--rom", "paper", "--microcode", "paper.mc"];
  assert.deepEqual(after, nativeReport([exampleFile("paper/fib.hs"), ...flags]));

  await bench.click("Restore");
  assert.deepEqual(await bench.report(), before);
});

pageTest("an edit to a file that the ROM includes takes effect", async (bench) => {
  await bench.set("rom", "standard");
  const before = await bench.report();
  await bench.tab("ROM");
  await bench.page.getByRole("combobox", { name: "File" }).selectOption("standard/arithmetic.s");
  const original = source("roms/standard/arithmetic.s");
  await bench.type("ROM", `; a remark\n${original}`);
  assert.deepEqual((await bench.report()).cycles, before.cycles);
  await bench.type("ROM", `        frobnicate R0\n${original}`);
  await bench.click("Go to line 1");
  await bench.sees(".cm-lintRange-error", "frobnicate");
});

pageTest("the console has input and output", async (bench) => {
  await bench.example("wc.hs");
  await bench.tab("Run");
  await bench.page.getByRole("textbox", { name: "Input" }).fill("to be or not to be\n");
  const report = await bench.report();
  assert.deepEqual(report, nativeReport([exampleFile("wc.hs")], "to be or not to be\n"));
  assert.match(report.output, /^1 lines, 6 words, 19 characters\n/);
  assert.equal(await bench.page.locator(".console").textContent(), report.output);
});

pageTest("a sweep of stack sizes has the command line's rows and plot", async (bench) => {
  await bench.tab("Sweep");
  await bench.click("Sweep");
  const program = `[[programs]]\nfile = "${exampleFile("paper/fib.hs")}"`;
  scratch("sweep.toml", `rom = "paper"\n${program}\n[axes]\nstack = [0, 4, 8, 16, 32, 64]\n`);
  assert.equal(
    await bench.download("Save CSV"),
    rbeth(["sweep", "sweep.toml", "--format", "csv", "--plot", "sweep.svg"]),
  );
  assert.equal(await bench.download("Save SVG"), readFileSync(scratch("sweep.svg"), "utf8"));
  const width = await bench.page.locator(".plot").evaluate(async (plot: HTMLImageElement) => {
    await plot.decode();
    return plot.naturalWidth;
  });
  assert.ok(width > 100);
});

pageTest("the paper's tables are the command line's", async (bench) => {
  await bench.tab("Tables");
  await bench.click("Measure");
  assert.equal(await bench.page.locator(".result pre").textContent(), rbeth(["bench"]));
});
