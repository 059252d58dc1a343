import { arrowHead, element, svg } from "./dom";
import type { Drawing, Row } from "./stages";

const markClasses = { "+": "added", "-": "removed", " ": "" };
const edgeKinds = ["always", "true", "false", "error"];
const smallestZoom = 0.7;

export function drawRow([text, sourceLine, mark]: Row): HTMLElement {
  const made = mark ? element("div", `line ${markClasses[mark]}`, `${mark} ${text}`) : element("div", "line", text);
  if (sourceLine > 0) made.dataset.line = String(sourceLine);
  return made;
}

/** Draws a graph, smaller if that helps it fit a width. The id keeps its arrows apart from another graph's. */
export function drawGraph(drawing: Drawing, id: string, width: number): HTMLElement {
  const heads = edgeKinds.map(kind => arrowHead(kind + id, kind));
  const edges = drawing.edges.map(([d, kind]) => svg("path", { d, class: kind, "marker-end": `url(#${kind}${id})` }));
  const canvas = element("div", "graph", svg("svg", { width: drawing.width, height: drawing.height }, [...heads, ...edges]));
  const zoom = Math.min(1, Math.max(smallestZoom, width / drawing.width));
  Object.assign(canvas.style, { width: `${drawing.width}px`, height: `${drawing.height}px`, zoom });

  for (const block of drawing.blocks) {
    const box = canvas.appendChild(element("div", "block"));
    for (const line of block.lines) box.append(drawRow(line));
    Object.assign(box.style, { left: `${block.x}px`, top: `${block.y}px`, width: `${block.width}px` });
  }
  return canvas;
}
