import { InputError } from '../../base/problem.js';
import { NONE } from '../../native/dictionary.js';
import { factsOf } from '../../pdp/context/knowledge.js';
import type { Decider } from '../../pdp/decider.js';
import { Refusal } from '../../pdp/decision.js';
import { explainSupposing, type Supposed } from '../../pdp/explain/suppose.js';
import type { Setting } from '../../pdp/live/change.js';
import { TypedIn } from '../../pdp/request/attributes.js';
import { RDF_TYPE, XSD } from '../../rdf/namespaces.js';
import type { Service } from '../../service/service.js';
import type { Answer, Named, Question, RequestPart, Supposition } from './api.js';
import { Catalogue } from './catalogue.js';
import { FactSheet } from './facts.js';
import { pathsOf } from './paths.js';

const PARTS: readonly RequestPart[] = ['user', 'action', 'resource', 'owner'];

/**
 * Explains a request under suppositions. They are read as the very update that would save them, so a what-if shows
 * what saving would do, and is refused where saving would be.
 * @throws InputError
 */
export function whatIf(live: Service['live'], question: Question): Answer {
  const { request, suppose } = question;
  checkNames(live.decider, suppose);
  const update = updateFor(live.decider, suppose);
  const changes = Object.keys(update).length > 0 ? live.prepare(update) : [];
  const settings = changes.filter((change): change is Setting => 'subject' in change);
  const { decider, fault } = live;
  const { knowledge } = decider;
  const catalogue = Catalogue.of(knowledge);
  const isLive = settings.length === 0 && request.at === undefined && !request.context;
  const liveDecision =
    fault ?? (isLive ? undefined : decider.decide({ ...request, at: undefined, context: undefined }));
  try {
    const supposed = explainSupposing(decider, request, settings);
    const explanation = fault ? { ...fault, roles: [], policies: [], ignored: [] } : supposed.explanation;
    const { roles, policies, ignored, request: resolved, ...decision } = explanation;
    const paths = pathsOf(explanation, catalogue);
    const { instant, schedules } = knowledge.clock;
    const staleAt = Math.min(
      request.at === undefined ? supposed.validUntil : Number.POSITIVE_INFINITY,
      live.nextExpiry,
    );
    return {
      decision,
      isGrantedLive: (liveDecision ?? decision).granted,
      named: namedParts(decider, question, supposed),
      paths,
      pathsLeftOut: policies.length - paths.length,
      ...new FactSheet(decider, supposed, question).list(),
      shifts: [...schedules]
        .filter(([id]) => supposed.read.get(id)?.has(knowledge.terms.isActive))
        .map(([id, schedule]) => ({ ...catalogue.naming.term(id), isActive: schedule.isActive(instant) })),
      at: new Date(instant).toISOString(),
      update,
      ...(Number.isFinite(staleAt) && { staleAfter: staleAt - Date.now() }),
    };
  } finally {
    decider.tidy();
  }
}

/** As far as they resolve, even if the request was refused. */
function namedParts({ names, knowledge }: Decider, { request }: Question, { situation }: Supposed): Answer['named'] {
  const named = (part: RequestPart): [RequestPart, Named][] => {
    try {
      const id = situation?.[part] ?? names.find(part, request[part] ?? '');
      const isKnown = id !== NONE && knowledge.dictionary.term(id).termType === 'NamedNode';
      return isKnown ? [[part, Catalogue.of(knowledge).naming.term(id)]] : [];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  };
  return Object.fromEntries(PARTS.flatMap(named));
}

function checkNames({ knowledge }: Decider, suppositions: readonly Supposition[]): void {
  const { individuals, dictionary, terms, policies } = knowledge;
  const problems = suppositions.flatMap(({ subject, property }) => {
    const hint = 'reset the what-ifs, then choose from the lists';
    const isKnown = individuals.withIri(subject) !== NONE || dictionary.find(subject) === terms.env;
    if (!isKnown) return { message: `unknown individual \`${subject}\``, hint };
    return policies.properties.has(property) ? [] : { message: `unknown attribute \`${property}\``, hint };
  });
  if (problems.length > 0) throw new InputError(problems);
}

function updateFor(decider: Decider, suppositions: readonly Supposition[]): Record<string, object> {
  const { dictionary, terms } = decider.knowledge;
  const update = new Map<string, object>();
  for (const { subject, property, values } of suppositions) {
    if (!values || isSo(decider, subject, property, values)) continue;
    const name = dictionary.find(subject) === terms.env ? 'Env' : subject;
    const typed = values.map((text) => typedValue(decider, property, text));
    update.set(name, { ...update.get(name), [property]: typed });
  }
  return Object.fromEntries(update);
}

function isSo({ knowledge }: Decider, subject: string, property: string, values: readonly string[]): boolean {
  const { dictionary, store } = knowledge;
  const predicate = dictionary.find(property);
  const stored = predicate === NONE ? [] : store.relation(predicate).objects(dictionary.find(subject));
  return stored.length === values.length && stored.every((id) => values.includes(dictionary.term(id).value));
}

/** A form gives only text. A range converts it; without one, it is read as the property's other values are. */
function typedValue({ attributes, knowledge }: Decider, property: string, text: string): unknown {
  try {
    const attribute = attributes.find(property);
    if (!attribute || attribute.range !== undefined || property === RDF_TYPE) return text;
    const [sample] = factsOf(knowledge.relation(attribute.id));
    const like = sample && knowledge.dictionary.term(sample.object);
    if (like?.termType === 'Literal' && like.datatype.value === `${XSD}string`) return text;
    if (like?.termType === 'Literal' && like.language) {
      return { termType: 'Literal', value: text, language: like.language };
    }
    const [guess = NONE] = attributes.read(attribute, new TypedIn(text));
    const term = knowledge.dictionary.term(guess);
    const datatype = term.termType === 'Literal' ? term.datatype.value : `${XSD}string`;
    return datatype === `${XSD}string` ? text : { termType: 'Literal', value: text, datatype: { value: datatype } };
  } catch (error) {
    throw error instanceof Refusal ? new InputError({ message: error.detail }) : error;
  }
}
