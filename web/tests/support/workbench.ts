// The page, as a user works it.

import { readFile } from "node:fs/promises";
import type { Locator, Page } from "playwright-core";
import type { Report } from "./command-line";

type EditorName = "Program" | "Microcode" | "ROM";

export class Workbench {
  constructor(
    readonly page: Page,
    readonly url: string,
  ) {}

  async open(fragment = "") {
    await this.page.goto(this.url + fragment);
    await this.started();
  }

  /** Waits for a debugger at its first step. */
  async started() {
    await this.page.locator(".panes:not(.absent)").waitFor();
    await this.atCycle(0);
  }

  async atCycle(cycle: number) {
    await this.page
      .locator("[data-cycle]")
      .getByText(cycle.toLocaleString("en-US"), { exact: true })
      .waitFor();
  }

  async sees(selector: string, text: string | RegExp) {
    await this.page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor();
  }

  async click(name: string) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  async example(id: string) {
    await this.page.locator("[name=example]").selectOption(id);
  }

  async set(key: string, value: string) {
    await this.tab("Machine");
    const control = this.page.locator(`[name=${key}]`);
    if (await control.evaluate((element) => element.tagName === "SELECT")) await control.selectOption(value);
    else await control.fill(value);
  }

  editor(name: EditorName): Locator {
    return this.page.getByRole("textbox", { name: `${name} text` });
  }

  /** Replaces an editor's text. */
  async type(name: EditorName, text: string) {
    await this.tab(name);
    await this.editor(name).press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** Replaces an editor's text, and waits for the debugger to start again on it. */
  async load(name: EditorName, text: string) {
    await this.started();
    await this.click("Step");
    await this.sees("[data-cycle]", /[1-9]/);
    await this.type(name, text);
    await this.started();
  }

  async command(line: string) {
    const box = this.page.getByRole("textbox", { name: "Command" });
    await box.fill(line);
    await box.press("Enter");
  }

  async run() {
    await this.tab("Run");
    await this.click("Run");
  }

  async report(): Promise<Report> {
    await this.run();
    return JSON.parse(await this.download("Save JSON")) as Report;
  }

  async download(button: string): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.click(button)]);
    return readFile(await download.path(), "utf8");
  }

  async upload(button: string, path: string) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    await chooser.setFiles(path);
  }

  /** Returns the fragment of a link to the work. */
  async share(): Promise<string> {
    await this.click("Share…");
    const address = await this.page.getByRole("textbox", { name: "Link" }).inputValue();
    await this.click("Close");
    return new URL(address).hash;
  }
}
