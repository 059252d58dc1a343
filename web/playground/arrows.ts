import { arrowHead, svg } from "../viewer/dom";

export interface Arrow {
  from: HTMLElement;
  to: HTMLElement;
  kind: "static" | "reference";
}

const lanes = 5;
const corner = 5;

interface Point {
  x: number;
  y: number;
}

/** Static links run up the left margin of the stack, and references along the right. Those to one place share a lane. */
export function drawArrows(arrows: Arrow[], stack: HTMLElement): SVGElement {
  const origin = stack.getBoundingClientRect();
  const style = getComputedStyle(stack);
  const margins = { static: parseFloat(style.paddingLeft), reference: parseFloat(style.paddingRight) };

  const paths = arrows.map(arrow => {
    const targets = [...new Set(arrows.filter(other => other.kind === arrow.kind).map(other => other.to))];
    const inset = 5 + ((targets.indexOf(arrow.to) % lanes) * (margins[arrow.kind] - 14)) / lanes;
    const points = arrow.kind === "static" ? staticRoute(arrow, origin.left + inset) : referenceRoute(arrow, origin.right - inset);
    const d = roundedPath(points.map(({ x, y }) => ({ x: x - origin.left, y: y - origin.top })));
    const path = svg("path", { d, class: arrow.kind, "marker-end": `url(#${arrow.kind}-head)` });

    // Dashes count from the head, or those of arrows in one lane would fill each other's gaps.
    if (path instanceof SVGPathElement) path.style.strokeDashoffset = String(-path.getTotalLength());
    return path;
  });
  return svg("svg", { "aria-hidden": "true" }, [arrowHead("static-head", "static"), arrowHead("reference-head", "reference"), ...paths]);
}

function staticRoute({ from, to }: Arrow, lane: number): Point[] {
  const start = from.getBoundingClientRect();
  const end = to.getBoundingClientRect();
  const startY = start.top + 8;
  const endY = end.bottom - 8;
  return [{ x: start.left, y: startY }, { x: lane, y: startY }, { x: lane, y: endY }, { x: end.left - 1, y: endY }];
}

// A cell has neighbours on its right, so its arrow passes under them and turns up.
function referenceRoute({ from, to }: Arrow, lane: number): Point[] {
  const start = from.getBoundingClientRect();
  const startY = start.top + start.height / 2;
  const leaving = [{ x: start.right, y: startY }, { x: lane, y: startY }];
  const isCell = to.matches(".cell > .value");
  const end = (to.matches(".cells") ? lastCellOf(to) : to).getBoundingClientRect();
  if (!isCell) {
    const endY = end.top + end.height / 2;
    return [...leaving, { x: lane, y: endY }, { x: end.right + 1, y: endY }];
  }

  const middle = end.left + end.width / 2;
  return [...leaving, { x: lane, y: end.bottom + 9 }, { x: middle, y: end.bottom + 9 }, { x: middle, y: end.bottom }];
}

function lastCellOf(array: HTMLElement): Element {
  return [...array.querySelectorAll(".value, :scope > small")].at(-1) ?? array;
}

function roundedPath(points: Point[]): string {
  const towards = (point: Point, other: Point) => {
    const share = Math.min(corner / (Math.hypot(other.x - point.x, other.y - point.y) || 1), 0.5);
    return `${point.x + (other.x - point.x) * share},${point.y + (other.y - point.y) * share}`;
  };
  const steps = points.map((point, index) => {
    const before = points[index - 1];
    const after = points[index + 1];
    if (!before || !after) return `${before ? "L" : "M"}${point.x},${point.y}`;
    return `L${towards(point, before)} Q${point.x},${point.y} ${towards(point, after)}`;
  });
  return steps.join(" ");
}
