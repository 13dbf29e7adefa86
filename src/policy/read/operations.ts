import { append } from '../../base/collections.js';
import { CAAC, XSD } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { PolicySet } from '../model.js';
import type { Declarations } from './declarations.js';
import { type Reader, sortedSet } from './reader.js';

export type Operations = Pick<PolicySet, 'operations' | 'supportedOperations'>;

export function readOperations(reader: Reader, declarations: Declarations): Operations {
  const actions = readActions(reader);
  const declared = [...declarations.all('operation')].sort();
  const operations = new Map(declared.map((operation) => [operation, operation]));
  const byAction = new Map<string, string[]>();
  for (const operation of declared) {
    const action = actions.get(operation);
    if (action !== undefined) append(byAction, action, operation);
  }
  for (const synonyms of byAction.values()) {
    const standard = synonyms.find((operation) => operation.startsWith(CAAC));
    for (const operation of synonyms) operations.set(operation, standard ?? synonyms[0] ?? operation);
  }

  const supportedOperations = new Map<string, ReadonlySet<string>>();
  for (const statement of reader.all('supportsOperation')) {
    const { subject } = statement;
    if (supportedOperations.has(termKey(subject))) continue;
    declarations.check(statement, subject, 'resource', () => '`caac:supportsOperation`');
    const speaker = (): string => `resource ${reader.quote(subject)}`;
    const listed = declarations.objects(reader.about(subject, 'supportsOperation'), 'operation', speaker);
    supportedOperations.set(termKey(subject), new Set(standardOperations(listed, operations)));
  }
  return { operations, supportedOperations };
}

/** The operations that stand for these. */
export function standardOperations(listed: readonly string[], operations: Operations['operations']): string[] {
  return sortedSet(listed.map((operation) => operations.get(operation) ?? operation));
}

function readActions(reader: Reader): Map<string, string> {
  const actions = new Map<string, string>();
  // The vocabulary's own statements come last in the graph; starting there puts the blame on the user's.
  for (const statement of reader.all('action').toReversed()) {
    const { subject, object } = statement;
    const action = object.value.trim().normalize().toLowerCase();
    const described = `operation ${reader.quote(subject)} has the action ${reader.quote(object)}`;
    const other = actions.get(termKey(subject)) ?? action;
    if (object.termType !== 'Literal' || object.datatype.value !== `${XSD}string` || action === '') {
      reader.report(statement, described, 'an action is plain text, such as `"Write"`');
    } else if (other !== action) {
      reader.report(statement, `${described} as well as \`"${other}"\``, 'declare one operation for each action');
    } else {
      actions.set(termKey(subject), action);
    }
  }
  return actions;
}
