import { graphlib, layout } from '@dagrejs/dagre';
import type { Hierarchy } from '../data/api.js';

export interface Box {
  readonly node: Hierarchy['nodes'][number];
  readonly text: string;
  readonly x: number;
  readonly y: number;
  readonly width: number;
}

export interface Drawing {
  readonly boxes: readonly Box[];
  /** SVG path data. */
  readonly lines: readonly string[];
  readonly width: number;
  readonly height: number;
}

export const BOX_HEIGHT = 30;
const PADDING = 22;
const MAX_LABEL = 28;

export function draw({ nodes, edges }: Hierarchy): Drawing {
  const pen = document.createElement('canvas').getContext('2d');
  if (pen) pen.font = `12.5px ${getComputedStyle(document.body).fontFamily}`;
  const graph = new graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 10, ranksep: 40, marginx: 4, marginy: 4 });
  // Places in the list stand for the nodes, as the library keeps names as keys of plain objects.
  const places = new Map(nodes.map(({ id }, index) => [id, String(index)]));
  const sized = nodes.map((node, index) => {
    const label = node.label.length > MAX_LABEL ? `${node.label.slice(0, MAX_LABEL - 1)}…` : node.label;
    const text = node.hidden > 0 ? `${label}  +${node.hidden.toLocaleString('en')}` : label;
    const width = (pen?.measureText(text).width ?? text.length * 8) + PADDING;
    graph.setNode(String(index), { width, height: BOX_HEIGHT });
    return { node, text };
  });
  for (const [from, to] of edges) graph.setEdge(places.get(from) ?? '', places.get(to) ?? '', {});
  layout(graph);
  // Boxes of one width make a column, and keep lines from running behind their neighbours.
  const placed = graph.nodes().map((place) => graph.node(place));
  for (const box of placed) box.width = Math.max(...placed.filter(({ x }) => x === box.x).map(({ width }) => width));

  const lines = graph.edges().map((edge) => {
    const [from, to] = [graph.node(edge.v), graph.node(edge.w)];
    // An edge between neighbouring ranks has three points. The others steer it around the ranks in between.
    const stops = [...graph.edge(edge).points.slice(2, -2), { x: to.x - to.width / 2, y: to.y }];
    let last = { x: from.x + from.width / 2, y: from.y };
    let path = `M${last.x} ${last.y}`;
    for (const { x, y } of stops) {
      const middle = (last.x + x) / 2;
      path += `C${middle} ${last.y} ${middle} ${y} ${x} ${y}`;
      last = { x, y };
    }
    return path;
  });
  const boxes = sized.map((box, index) => {
    const { x, y, width } = graph.node(String(index));
    return { ...box, width, x: x - width / 2, y: y - BOX_HEIGHT / 2 };
  });
  const { width = 0, height = 0 } = graph.graph();
  return { boxes, lines, width, height };
}
