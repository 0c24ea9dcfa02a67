// In WebAssembly the plotting crate measures a label by putting it in a document, and a worker has none.
// This stands in for one, with the sizes that the crate assumes natively, so the plot is the command line's.

class Label {
  textContent = "";
  private em = 0;

  setAttribute(_name: string, style: string) {
    this.em = Number(/font-size: ([\d.]+)px/.exec(style)?.[1]) / 1.24 ** 2;
  }

  get offsetWidth(): number {
    return Math.round(0.7 * this.em * new TextEncoder().encode(this.textContent).length);
  }

  get offsetHeight(): number {
    return Math.round(this.em) + Math.round(0.24 * this.em);
  }

  remove() {
    // It was never added to anything.
  }
}

export function provideTextMeasure() {
  Object.assign(globalThis, {
    Window: globalThis.constructor,
    HTMLElement: Label,
    document: { createElement: () => new Label(), body: { append: () => undefined } },
  });
}
