import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Hierarchy, Named } from '../data/api.js';
import { useRemote } from '../data/remote.js';
import { Combobox } from '../ui/combobox.js';
import { Empty, Loaded, Words } from '../ui/states.js';
import { BOX_HEIGHT, draw } from './layout.js';

const KINDS = {
  role: { title: 'Roles', legend: 'Seniors, on the left, inherit from juniors.', link: 'senior to', how: 'caac:Role' },
  resource: {
    title: 'Records',
    legend: 'Wholes, on the left, cover their parts.',
    link: 'includes',
    how: 'caac:partOf',
  },
} as const;

interface Props {
  readonly kind: keyof typeof KINDS;
  readonly version: string;
  onSelect(node: Named | undefined): void;
}

export function Diagram({ kind, version, onSelect }: Props): JSX.Element {
  const { title, legend, link, how } = KINDS[kind];
  const [focus, setFocus] = useState<Named>();
  const remote = useRemote<Hierarchy>({ path: 'console/hierarchy', query: { kind, focus: focus?.id } }, { version });
  const select = (node: Named): void => {
    const next = node.id === '' || node.id === focus?.id ? undefined : node;
    setFocus(next);
    onSelect(next);
  };
  const { nodes = [], total = 0 } = remote.data ?? {};
  const isPartial = total > nodes.length;
  return (
    <section class="card diagram" aria-label={title}>
      <header class="bar">
        <h2>{title}</h2>
        <p class="muted">
          {legend}{' '}
          {isPartial && `Showing ${nodes.length} of ${total.toLocaleString('en')}: choose one to see around it.`}
        </p>
        {isPartial && (
          <Combobox
            label={`Find in ${title}`}
            placeholder="Find…"
            source={kind}
            shown={focus?.label ?? ''}
            onChoose={select}
          />
        )}
      </header>
      <Loaded remote={remote} waiting="Drawing…">
        {(hierarchy) =>
          hierarchy.nodes.length > 0 ? (
            <Graph hierarchy={hierarchy} link={link} focus={focus?.id} onSelect={select} />
          ) : (
            <Empty title="Nothing to draw">
              <Words text={`They appear here once the files use \`${how}\`.`} />
            </Empty>
          )
        }
      </Loaded>
    </section>
  );
}

interface GraphProps {
  readonly hierarchy: Hierarchy;
  readonly link: string;
  readonly focus: string | undefined;
  onSelect(node: Named): void;
}

/** Real buttons over an SVG of lines, so that the keyboard and screen readers need nothing special. */
function Graph({ hierarchy, link, focus, onSelect }: GraphProps): JSX.Element {
  const { boxes, lines, width, height } = useMemo(() => draw(hierarchy), [JSON.stringify(hierarchy)]);
  const describe = ({ id, name, label }: Named): string => {
    const below = hierarchy.nodes.filter((node) => hierarchy.edges.some(([from, to]) => from === id && to === node.id));
    return `${label} (${name})${below.length > 0 ? `, ${link} ${below.map((node) => node.label).join(', ')}` : ''}`;
  };
  return (
    <div class="canvas">
      <div style={{ width, height }}>
        <svg width={width} height={height} aria-hidden="true">
          <path d={lines.join('')} />
        </svg>
        {boxes.map(({ node, text, x, y, width: boxWidth }) => (
          <button
            type="button"
            key={node.id}
            title={describe(node)}
            aria-pressed={node.id === focus}
            style={{ left: x, top: y, width: boxWidth, height: BOX_HEIGHT }}
            onClick={() => onSelect(node)}
          >
            {text}
          </button>
        ))}
      </div>
    </div>
  );
}
