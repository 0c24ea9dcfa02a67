// Editing, saving and links.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import { scratch, source } from "./support/command-line";
import { pageTest } from "./support/fixture";

const HOSTILE = "<img src=x onerror=alert(1)><script>alert(1)</script>";

function link(fields: object): string {
  const work = {
    file: "a.hs",
    program: "",
    expression: "",
    arguments: "",
    input: "",
    settings: {},
    edits: {},
  };
  return `#work=${deflateSync(JSON.stringify({ ...work, ...fields })).toString("base64url")}`;
}

pageTest("edits survive a reload and a look at another example", async (bench) => {
  await bench.type("Program", "main = 6 * 7\n");
  await bench.type("Microcode", `# mine\n${source("microcode/paper.mc")}`);
  await bench.set("rom", "standard");
  const before = await bench.report();
  assert.equal(before.value, "42");
  await bench.page.reload();
  assert.deepEqual(await bench.report(), before);
  await bench.example("zinc/fib.sml");
  await bench.example("paper/fib.hs");
  await bench.tab("Microcode");
  await bench.sees(".cm-line", "# mine");

  await bench.click("Revert…");
  await bench.click("Discard my edits");
  await bench.page.reload();
  assert.equal((await bench.report()).cycles.total, 91_186);
});

pageTest("errors are marked in the editors, and the last good version still steps", async (bench) => {
  await bench.type("Program", "-- 😀 é\nmain = 1 + nowhere\n");
  await bench.sees(".problems", "fib.hs:2");
  assert.equal(await bench.page.locator(".cm-lintRange-error").textContent(), "nowhere");
  await bench.click("Continue");
  await bench.atCycle(91_186);

  await bench.type("Program", "main = 1\n");
  await bench.type("Microcode", source("microcode/paper.mc").replace("goto right_is_y_z", "goto elsewhere"));
  await bench.sees(".problems", "elsewhere");
  await bench.tab("Machine");
  await bench.page.getByRole("button", { name: "Go to line" }).click();
  await bench.sees(".cm-activeLine .cm-lintRange-error", "elsewhere");
});

pageTest("a warning is marked, and does not interrupt typing", async (bench) => {
  await bench.example("c/fib.c");
  await bench.load("Program", "int main(void) {\n  return 30000 + 30000;\n}\n");
  await bench.sees(".problems .warning", "fib.c:2");
  assert.equal((await bench.page.locator(".cm-lintRange-warning").count()) > 0, true);
  assert.equal(await bench.page.locator("dialog").count(), 0);
});

pageTest("a file opens as it was saved", async (bench) => {
  const utf16 = Buffer.from("\ufeff-- é\r\nmain = 2 + 3\r\n", "utf16le");
  await bench.upload("Open…", scratch("five.hs", utf16));
  await bench.sees(".cm-line", "2 + 3");
  assert.equal((await bench.report()).value, "5");
  assert.equal(await bench.download("Save"), "-- é\nmain = 2 + 3\n");

  await bench.upload("Open…", scratch("old.hs", Buffer.from("main = 1\n-- é\n", "latin1")));
  await bench.sees("dialog", "line 2 of old.hs");
});

pageTest("a link carries all the work, and leaves the reader's own alone", async (bench) => {
  await bench.type("Program", "main = 20 + 3\n");
  await bench.type("Microcode", `# the teacher's\n${source("microcode/paper.mc")}`);
  await bench.type("ROM", `; the teacher's\n${source("roms/paper.s")}`);
  await bench.set("latency", "5");
  const teachers = await bench.report();
  const fragment = await bench.share();

  await bench.click("Revert…");
  await bench.click("Discard my edits");
  await bench.type("Program", "main = 100 + 1\n");
  await bench.page.goto("about:blank");
  await bench.open(fragment);
  assert.deepEqual(await bench.report(), teachers);
  await bench.type("Program", "main = 20 + 4\n");
  await bench.page.reload();
  assert.equal((await bench.report()).value, "24");

  await bench.click("Back to my work");
  assert.equal((await bench.report()).value, "101");
  await bench.page.reload();
  assert.equal((await bench.report()).value, "101");
  await bench.page.goBack();
  await bench.sees(".cm-line", "20 + 4");
});

pageTest("a bad link is refused with its cause", async (bench) => {
  const causes = [
    [link({}).slice(0, -9), "cut short"],
    [link({ program: 7 }), "the program is not text"],
    [link({ settings: { machine: "x.toml" } }), "`machine`"],
    [link({ program: " ".repeat(5_000_000) }), "over 4 MB"],
  ] as const;
  for (const [fragment, cause] of causes) {
    await bench.open(fragment);
    await bench.sees("dialog", cause);
    await bench.click("Close");
  }
  assert.equal((await bench.report()).value, "89");
});

pageTest("markup in a link and in a program's output stays text", async (bench) => {
  const { page } = bench;
  const staysText = async () => {
    assert.equal(await page.locator("body img:not(.plot), body script").count(), 0);
  };
  const file = '<img src=x onerror="alert(1)">.hs';
  const edits = {
    "microcode/paper.mc": source("microcode/paper.mc").replace("count redex", `count redex # ${HOSTILE}`),
  };
  await bench.open(link({ file, program: "main = interact id\n", input: HOSTILE, edits }));
  await bench.sees("[data-pane=microcode]", HOSTILE);
  await staysText();
  await bench.click("Memory");
  await bench.click("Continue");
  await bench.sees("[data-pane=console]", "<img src=x");
  await bench.run();
  await bench.sees(".console", HOSTILE);
  await bench.tab("Sweep");
  await bench.click("Sweep");
  await bench.sees(".result pre", file);
  await staysText();

  await page.goto(bench.url + link({ file, program: `main = ${HOSTILE}` }));
  await bench.sees(".problems", `main = ${HOSTILE}`);
  await staysText();
  await page.goto(bench.url + link({ program: "main = 1", settings: { abstraction: HOSTILE } }));
  await bench.sees(".problems", "abstraction");
  await staysText();
});
