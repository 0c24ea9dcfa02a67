// The debugger: its moves, its pictures and its checkpoints.

import assert from "node:assert/strict";
import { exampleFile, rbeth, scratch } from "./support/command-line";
import { pageTest } from "./support/fixture";
import type { Workbench } from "./support/workbench";

interface State {
  cycle: number;
}

function nativeState(args: string[], commands: string): State {
  return JSON.parse(rbeth(["debug", ...args, "--commands", `${commands}state`])) as State;
}

function nativeFib(commands: string): State {
  return nativeState([exampleFile("paper/fib.hs"), "--rom", "paper"], `${commands}; `);
}

function litWires(bench: Workbench): Promise<string[]> {
  const names = (wires: Element[]) =>
    [...new Set(wires.map((wire) => wire.getAttribute("data-wire") ?? ""))].sort();
  return bench.page.locator(".wire.lit").evaluateAll(names);
}

pageTest("buttons, keys and commands go forward and back", async (bench) => {
  await bench.click("Reduction");
  await bench.atCycle(nativeFib("step reduction").cycle);
  const before = await bench.page.locator("[data-pane=stack]").textContent();
  for (const key of "ssi") await bench.page.keyboard.press(key);
  await bench.atCycle(nativeFib("step reduction; step 2; step instruction").cycle);
  await bench.click("Step back");
  await bench.atCycle(nativeFib("step reduction; step 2; step instruction; back").cycle);
  await bench.click("Continue");
  await bench.atCycle(91_186);
  await bench.sees(".status", "89");
  await bench.command(`goto ${nativeFib("step reduction").cycle}`);
  await bench.atCycle(nativeFib("step reduction").cycle);
  assert.equal(await bench.page.locator("[data-pane=stack]").textContent(), before);
});

pageTest("the buses of the next step are lit", async (bench) => {
  await bench.command("break micro three_arguments; continue");
  await bench.sees("[data-pane=microcode] .current", "[MAR+1] -> W0, R0");
  assert.deepEqual(await litWires(bench), ["address", "b", "bFromMemory", "result", "toRegisters"]);
  await bench.click("Step");
  await bench.sees("[data-pane=microcode] .current", "pop -> MAR");
  assert.deepEqual(await litWires(bench), ["b", "bFromStack", "result", "toRegisters"]);
});

pageTest("the graph has each cell once, and a curve for a shared one", async (bench) => {
  await bench.example("one-s.hs");
  await bench.sees("[data-pane=summary]", "S + I 3");
  await bench.click("Graph");
  await bench.click("Reduction");
  await bench.sees(".argument", "z");
  assert.equal(await bench.page.locator(".cell").count(), 3);
  assert.equal(await bench.page.locator(".edge.shared").count(), 0);

  // S makes two cells, which share the cell of I 3.
  await bench.type("Program", "main = S (+) I (I 3)\n");
  await bench.started();
  await bench.command("step 2 reduction");
  await bench.page.locator(".edge.shared").waitFor({ state: "attached" });
  assert.equal(await bench.page.locator(".cell").count(), 4);
  assert.equal(await bench.page.locator(".edge.shared").count(), 1);
});

pageTest("an edit keeps the breakpoints", async (bench) => {
  await bench.command("break combinator C; step 3");
  await bench.atCycle(nativeFib("step 3").cycle);
  await bench.editor("Program").pressSequentially(" ");
  await bench.started();
  await bench.click("Continue");
  await bench.atCycle(nativeFib("break combinator C; continue").cycle);
});

pageTest("a program that reads asks for its input", async (bench) => {
  await bench.example("primes.hs");
  await bench.load("Program", "main = interact reverse\n");
  await bench.click("Memory");
  await bench.click("Continue");
  await bench.page.locator(".command:focus").waitFor();
  await bench.page.keyboard.type("stressed\n");
  await bench.page.locator(".command:focus").waitFor();
  await bench.page.keyboard.press("Control+d");
  await bench.sees("[data-pane=console]", "desserts");
});

pageTest("input that is given outlasts an edit", async (bench) => {
  await bench.example("wc.hs");
  await bench.load("Program", "main = interact (reverse . take 9)\n");
  await bench.click("Memory");
  await bench.click("Continue");
  await bench.sees("[data-pane=console]", "enips ehT");
});

pageTest("a checkpoint goes from the page to the command line", async (bench) => {
  await bench.command("step 500");
  const expected = nativeFib("step 500");
  await bench.atCycle(expected.cycle);
  scratch("page.checkpoint", await bench.download("Save checkpoint"));
  assert.deepEqual(nativeState(["--resume", "page.checkpoint"], ""), expected);
});

pageTest("a checkpoint comes from the command line, with its past", async (bench) => {
  const args = [exampleFile("zinc/fib.sml"), "--stack", "4"];
  const saved = nativeState(args, "step 900; save native.checkpoint; ");
  await bench.upload("Open checkpoint…", scratch("native.checkpoint"));
  await bench.atCycle(saved.cycle);
  await bench.command("back 400");
  await bench.atCycle(nativeState(args, "step 500; ").cycle);

  await bench.upload("Open checkpoint…", scratch("broken.checkpoint", "{"));
  await bench.sees("dialog", "broken.checkpoint");
  await bench.click("Close");
  await bench.command("step 400");
  await bench.atCycle(saved.cycle);
});

pageTest("there is no quitting", async (bench) => {
  await bench.page.keyboard.press("q");
  await bench.command("quit");
  await bench.command("step 3");
  await bench.atCycle(nativeFib("step 3").cycle);
});
