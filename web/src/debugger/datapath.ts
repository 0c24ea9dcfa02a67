// The datapath as a picture, with what the next step uses lit.

import type { Datapath, Register, Wire } from "../simulator/api";
import { classes, svg } from "../widgets/dom";
import { arrowhead } from "./arrows";

const ARROW = 9;

/** A wire with `ends` goes into a unit, and the others into another wire. */
const WIRES: { name: Wire; corners: string; ends?: true }[] = [
  { name: "a", corners: "268,36 462,36", ends: true },
  { name: "bFromRegisters", corners: "268,82 300,82" },
  { name: "bFromStack", corners: "340,163 300,163 300,82" },
  { name: "bFromMemory", corners: "340,213 300,213 300,82" },
  { name: "b", corners: "300,82 462,82", ends: true },
  { name: "result", corners: "544,59 584,59 584,126" },
  // It is in two parts, to pass under the B bus.
  { name: "toRegisters", corners: "584,126 307,126" },
  { name: "toRegisters", corners: "293,126 268,126", ends: true },
  { name: "toStack", corners: "584,126 584,163 544,163", ends: true },
  { name: "toMemory", corners: "584,126 584,213 544,213", ends: true },
  { name: "address", corners: "36,222 36,258 442,258 442,234", ends: true },
];

function text(x: number, y: number, style: string, content: string): SVGElement {
  return svg("text", { x, y, class: style }, content);
}

function drawWire({ name, corners, ends }: (typeof WIRES)[number], lit: boolean): SVGElement {
  const points = Array.from(corners.matchAll(/(\d+),(\d+)/g), ([, x, y]) => ({ x: Number(x), y: Number(y) }));
  const wire = svg("g", { class: classes({ wire: true, lit }), "data-wire": name });
  const [before, tip] = points.slice(-2);
  if (ends && before && tip) {
    wire.append(arrowhead(before, tip, ARROW));
    tip.x -= Math.sign(tip.x - before.x) * ARROW;
    tip.y -= Math.sign(tip.y - before.y) * ARROW;
  }
  wire.append(svg("polyline", { points: points.map(({ x, y }) => `${x},${y}`).join(" ") }));
  return wire;
}

function drawRegister(register: Register, x: number, y: number): SVGElement {
  const { name, value, changed, read, written } = register;
  const arrow = ["", "→", "←", "↔"][Number(read) + 2 * Number(written)] ?? "";
  const size = value.length > 5 ? "small" : "";
  return svg(
    "g",
    { class: classes({ register: true, lit: read || written }), "data-register": name },
    svg("rect", { x, y, width: 122, height: 23, rx: 4 }),
    text(x + 5, y + 16, `name ${size}`, name + arrow),
    text(x + 112, y + 16, `right ${size} ${classes({ changed })}`, value),
    text(x + 112, y + 16, "changed small", changed ? "*" : ""),
  );
}

/** General and work registers stand on the left. */
function drawRegisters({ registers, flags, flagsChanged }: Datapath): SVGElement[] {
  const isLeft = (register: Register) => /^[RW]\d/.test(register.name);
  const right = registers.filter((register) => !isLeft(register));
  right.push({ name: "flags", value: flags, changed: flagsChanged, read: false, written: false });
  const general = registers.filter((register) => register.name.startsWith("R"));
  const work = registers.filter((register) => register.name.startsWith("W"));
  // The registers that IR names come and go, and the others keep their rows.
  const column = (list: Register[], x: number, firstRow: number) =>
    list.map((register, row) => drawRegister(register, x, 32 + 26.5 * (firstRow + row)));
  return [...column(general, 12, 0), ...column(work, 12, 3), ...column(right, 140, 0)];
}

function drawUnit(y: number, name: string, action: string | null | undefined): SVGElement {
  return svg(
    "g",
    { class: classes({ unit: true, lit: Boolean(action) }) },
    svg("rect", { x: 340, y, width: 204, height: 42, rx: 6 }),
    text(350, y + 25, "caption", name),
    text(534, y + 25, "right value", action ?? ""),
  );
}

function drawBusLabel(x: number, y: number, name: string, value: string | null | undefined): SVGElement {
  const label = text(x, y, "caption", name);
  label.append(svg("tspan", { class: "value", dx: 8 }, value ?? ""));
  return label;
}

export function drawDatapath(datapath: Datapath): SVGElement {
  const isLit = (wire: Wire) => datapath.lit.includes(wire);
  const wires = (lit: boolean) =>
    WIRES.filter((wire) => isLit(wire.name) === lit).map((wire) => drawWire(wire, lit));
  const when = (wire: Wire, value: string | null | undefined) => (isLit(wire) ? value : undefined);
  const address = `${datapath.addressSource ?? ""} = ${datapath.address ?? ""}`;
  return svg(
    "svg",
    { viewBox: "0 0 600 274", class: "datapath", role: "img", "aria-label": "The datapath in the next step" },
    ...wires(false),
    ...wires(true),
    svg("g", { class: "unit" }, svg("rect", { x: 6, y: 8, width: 262, height: 214, rx: 6 })),
    text(16, 24, "caption", "Registers"),
    ...drawRegisters(datapath),
    svg(
      "g",
      { class: classes({ unit: true, lit: isLit("result") }) },
      svg("polygon", { points: "462,12 544,36 544,82 462,106 462,69 474,59 462,49" }),
      text(508, 54, "caption middle", "ALU"),
      text(508, 72, "value middle", when("result", datapath.operation) ?? ""),
    ),
    drawUnit(142, "Stack", datapath.stackAction),
    drawUnit(192, "Memory", datapath.memoryAction),
    svg(
      "g",
      { class: classes({ unit: true, lit: isLit("plusOne") }) },
      svg("rect", { x: 62, y: 246, width: 36, height: 24, rx: 6 }),
      text(80, 262, `middle ${isLit("plusOne") ? "value" : "caption"}`, "+1"),
    ),
    drawBusLabel(316, 28, "A", when("a", datapath.a)),
    drawBusLabel(316, 74, "B", when("b", datapath.b)),
    drawBusLabel(316, 118, "result", when("result", datapath.result)),
    drawBusLabel(116, 250, "address", when("address", address)),
    text(596, 254, "right alert small", datapath.spill ?? ""),
  );
}
