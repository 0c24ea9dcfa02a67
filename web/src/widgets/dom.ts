// Makes elements. A string child becomes a text node, and nothing here parses markup.

type Attributes = Record<string, string | number>;
type Child = Node | string;

function filled<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return filled(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: Child, action: () => unknown, attributes: Attributes = {}) {
  const element = html("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => {
    action();
  });
  return element;
}

export function labelled(label: string, control: HTMLElement) {
  return html("label", { class: "field" }, html("span", {}, label), control);
}

/** For code, which a tablet must not correct. */
export const VERBATIM = {
  spellcheck: "false",
  autocomplete: "off",
  autocapitalize: "off",
  autocorrect: "off",
};

/** The names whose conditions hold, as a class attribute. */
export function classes(conditions: Record<string, boolean>): string {
  return Object.keys(conditions)
    .filter((name) => conditions[name])
    .join(" ");
}

/** Leaves an equal text alone, so that a screen reader does not say it again. */
export function setText(element: Element, text: string) {
  if (element.textContent !== text) element.textContent = text;
}

export function grouped(number: number): string {
  return number.toLocaleString("en-US");
}
