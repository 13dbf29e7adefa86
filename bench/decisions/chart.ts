import { duration } from '../measure.js';

export interface Point {
  readonly count: number;
  /** In milliseconds. */
  readonly time: number;
}

export interface Panel {
  readonly title: string;
  readonly paper: readonly Point[];
  readonly eye: readonly Point[];
  readonly native: readonly Point[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [420, 360, 64, 400, 44, 290];
/** Powers of ten, in milliseconds. */
const DECADES = [-4, -3, -2, -1, 0, 1, 2, 3, 4];
const LINES = [
  { key: 'paper', label: 'The paper, as reported', colour: '#6b7280', dashes: '6 4', shift: -10 },
  { key: 'eye', label: 'caac on EYE', colour: '#b45309', dashes: 'none', shift: 26 },
  { key: 'native', label: 'caac, native', colour: '#1d4ed8', dashes: 'none', shift: -14 },
] as const;

const x = (count: number): string => (LEFT + ((RIGHT - LEFT) * count) / 500).toFixed(1);
const y = (time: number, shift = 0): string =>
  (BOTTOM - ((BOTTOM - TOP) * (Math.log10(time) + 4)) / 8 + shift).toFixed(1);

function drawPanel(panel: Panel, index: number): string {
  const grid = DECADES.flatMap((power) => [
    `<path d="M${LEFT} ${y(10 ** power)}H${RIGHT}" stroke="#e5e7eb"/>`,
    `<text x="${LEFT - 8}" y="${y(10 ** power, 4)}" text-anchor="end">${duration(10 ** power)}</text>`,
  ]);
  const ticks = [100, 200, 300, 400, 500].map(
    (count) => `<text x="${x(count)}" y="${BOTTOM + 18}" text-anchor="middle">${count}</text>`,
  );
  const lines = LINES.flatMap(({ key, label, colour, dashes, shift }) => {
    const points = panel[key].map(({ count, time }) => `${x(count)},${y(time)}`).join(' ');
    const { time } = panel[key].at(-1) ?? { time: 1 };
    return [
      `<polyline points="${points}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}"/>`,
      `<text x="${RIGHT}" y="${y(time, shift)}" text-anchor="end" fill="${colour}">${label}: ${duration(time)}</text>`,
    ];
  });
  const title = `<text x="${LEFT}" y="20" font-size="14" font-weight="bold">${panel.title}</text>`;
  return [`<g transform="translate(${index * WIDTH})">`, title, ...grid, ...ticks, ...lines, '</g>'].join('\n');
}

/** Response time against the number of policies, on a logarithmic scale. */
export function drawChart(panels: readonly Panel[]): string {
  const width = WIDTH * panels.length;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${HEIGHT}" font-family="sans-serif" font-size="12" fill="#111827">`,
    '<title>Response time against the number of policies</title>',
    `<rect width="${width}" height="${HEIGHT}" fill="#fff"/>`,
    ...panels.map(drawPanel),
    `<text x="${LEFT}" y="${HEIGHT - 20}" fill="#4b5563">Mean time of one decision against the number of policies. The paper used other hardware, and only its end points are drawn.</text>`,
    '</svg>\n',
  ].join('\n');
}
