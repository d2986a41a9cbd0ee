/** A small picture of each detail, with its crack in red and arrows for the stress. */

import { svg } from "../dom.js";

type Point = [number, number];
/** Along the stress, upward, and into the page. */
type Corner = [number, number, number];

const WIDTH = 42;
const SLANT: Point = [0.65, 0.42];
const FLOOR = 84;

function points(corners: Corner[]): string {
  return corners.map(([x, y, z]) => `${x + SLANT[0] * z},${FLOOR - y - SLANT[1] * z}`).join(" ");
}

/** `profile` runs anticlockwise. Of the sides, only those that face the viewer are drawn. */
function prism(kind: string, profile: Point[], front = 0, back = WIDTH): SVGElement[] {
  const face = (corners: Corner[]): SVGElement =>
    svg("polygon", { class: kind, points: points(corners) });
  const sides = profile.flatMap(([x, y], index) => {
    const [nextX, nextY] = profile[(index + 1) % profile.length] ?? [x, y];
    if ((nextY - y) * SLANT[0] - (nextX - x) * SLANT[1] <= 0) return [];
    return face([
      [x, y, front],
      [nextX, nextY, front],
      [nextX, nextY, back],
      [x, y, back],
    ]);
  });
  return [...sides, face(profile.map(([x, y]) => [x, y, front]))];
}

function block([left, right]: Point, [bottom, top]: Point, front = 0, back = WIDTH): SVGElement[] {
  const profile: Point[] = [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ];
  return prism("steel", profile, front, back);
}

/** From the corner at its root, with signed legs. */
function fillet([x, y]: Point, [along, up]: Point, front = 0, back = WIDTH): SVGElement[] {
  const ends: Point[] = [
    [x + along, y],
    [x, y + up],
  ];
  return prism("weld", [[x, y], ...(along * up > 0 ? ends : ends.reverse())], front, back);
}

function crack(from: Corner, to: Corner): SVGElement {
  return svg("polyline", { class: "crack", points: points([from, to]) });
}

function toeCrack(x: number): SVGElement {
  return crack([x, 8, 12], [x, 8, 30]);
}

function arrows(height = 4): SVGElement {
  const y = FLOOR - height - 9;
  return svg("path", { class: "load", d: `M19 ${y}h-16l5 -3m-5 3l5 3M141 ${y}h16l-5 -3m5 3l-5 3` });
}

const plate = (): SVGElement[] => [...block([14, 120], [0, 8]), arrows()];

const DRAWINGS: Record<string, () => SVGElement[]> = {
  transverse_attachment: () => [
    ...plate(),
    ...fillet([60, 8], [-8, 8]),
    ...block([60, 66], [8, 42]),
    ...fillet([66, 8], [8, 8]),
    toeCrack(75),
  ],
  longitudinal_attachment: () => [
    ...plate(),
    ...block([34, 86], [8, 38], 18, 24),
    ...fillet([86, 8], [9, 9], 16, 26),
    crack([96, 8, 11], [96, 8, 31]),
  ],
  cover_plate: () => [
    ...plate(),
    ...block([14, 72], [8, 17], 5, 37),
    ...fillet([72, 8], [9, 8], 5, 37),
    toeCrack(82),
  ],
  butt_weld: () => [
    ...block([14, 64], [3, 15]),
    ...block([72, 120], [-1, 11]),
    ...prism("weld", [
      [62, 2],
      [72, -2],
      [78, 11],
      [67, 18],
      [56, 15],
    ]),
    crack([79, 11, 12], [79, 11, 30]),
    arrows(7),
  ],
  cruciform_root: () => [
    ...block([14, 62], [21, 33]),
    ...fillet([62, 21], [-10, -10]),
    ...fillet([62, 33], [-10, 10]),
    ...block([62, 72], [-4, 58]),
    ...fillet([72, 21], [10, -10]),
    ...block([72, 120], [21, 33]),
    ...fillet([72, 33], [10, 10]),
    crack([72, 19, 0], [72, 35, 0]),
    arrows(27),
  ],
  tubular_joint: () => [
    svg("path", { class: "steel", d: "M22 52h114a8 18 0 0 1 0 36h-114z" }),
    svg("ellipse", { class: "weld", cx: 22, cy: 70, rx: 8, ry: 18 }),
    svg("path", { class: "steel", d: "M66 22v30q14 20 28 0v-30z" }),
    svg("ellipse", { class: "weld", cx: 80, cy: 22, rx: 14, ry: 4 }),
    svg("path", { class: "crack", d: "M71 60q9 7 18 0" }),
    svg("path", { class: "load", d: "M80 19v-16l-3 5m3 -5l3 5" }),
  ],
  // The cracked section, seen along the stress.
  found_crack: () => [
    svg("path", { class: "steel", d: "M16 40h128v44h-128z" }),
    svg("path", { class: "weld", d: "M16 30h128v10h-128z" }),
    svg("path", { class: "crack", d: "M48 40a32 20 0 0 0 64 0" }),
    svg("path", { class: "load", d: "M48 12v12m0 -6h64m0 -6v12" }),
  ],
};

export function drawing(detail: string): SVGElement {
  const shapes = DRAWINGS[detail]?.() ?? [];
  return svg("svg", { class: "detail", viewBox: "0 0 160 92", "aria-hidden": "true" }, ...shapes);
}
