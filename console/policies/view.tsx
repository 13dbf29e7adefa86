import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Named, Overview, Question } from '../data/api.js';
import { Diagram } from './diagram.js';
import { FindingList } from './findings.js';
import { PolicyList } from './list.js';

interface Props {
  readonly overview: Overview;
  onOpen(request: Question['request']): void;
}

export function PoliciesView({ overview: { version, policyVersion }, onOpen }: Props): JSX.Element {
  const [search, setSearch] = useState('');
  const select = (node: Named | undefined): void => setSearch(node?.label ?? '');
  return (
    <div class="stack">
      <FindingList version={policyVersion} onOpen={onOpen} />
      <div class="diagrams">
        <Diagram kind="role" version={policyVersion} onSelect={select} />
        <Diagram kind="resource" version={version} onSelect={select} />
      </div>
      <PolicyList version={policyVersion} search={search} onSearch={setSearch} />
    </div>
  );
}
