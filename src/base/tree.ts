import { printable } from './printable.js';

export interface Tree {
  readonly label: string;
  readonly children?: readonly Tree[];
}

/** Draws a tree with one node on each line. */
export function drawTree({ label, children = [] }: Tree): string[] {
  const branches = children.flatMap((child, index) => {
    const [first, rest] = index === children.length - 1 ? ['└─ ', '   '] : ['├─ ', '│  '];
    return drawTree(child).map((line, row) => (row === 0 ? first : rest) + line);
  });
  return [printable(label), ...branches];
}
