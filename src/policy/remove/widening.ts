import type { Quad } from '@rdfjs/types';
import type { Problem } from '../../base/problem.js';
import type { KnowledgeBase } from '../../rdf/knowledge-base.js';
import { CAAC } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import { swayedBy } from './conditions.js';
import { type Change, exposureOf } from './denials.js';
import { quote, refusal } from './refusal.js';

const OWNED_BY = `${CAAC}isOwnedBy`;
const BY_HAND = 'edit the files by hand, and test the decisions that depend on the rule';

/**
 * Every way in which the change might grant a request that was denied. Requests bring context of their own, so no set
 * of them could be tried instead: this reads the policies, and errs towards refusing.
 */
export function findWidening(kb: KnowledgeBase, change: Change): Problem[] {
  if (!change.after.policies.carpa.some(({ effect }) => effect === 'Granted')) return [];
  return [
    ...liftedDenials(kb, change),
    ...loosenedConditions(kb, change),
    ...unguardedResources(kb, change),
    ...[...change.losses.unpredictable].map(({ name, location }) => ({
      ...location,
      message: `rule \`${name}\` can reason from the absence of facts, and might conclude more without these`,
      hint: BY_HAND,
    })),
    ...change.losses.addingAxioms.map(({ name, location, axioms: [axiom] }) => ({
      ...(axiom ? kb.locate(axiom) : location),
      message: `rule \`${name}\` can conclude axioms from data, so what else would be lost cannot be told`,
      hint: BY_HAND,
    })),
  ];
}

function liftedDenials(kb: KnowledgeBase, change: Change): Problem[] {
  return change.before.policies.carpa.flatMap((denial) => {
    const exposure = denial.effect === 'Denied' && exposureOf(denial, change);
    if (!exposure) return [];
    const { grant, operation, resource, user } = exposure;
    const [denier, granter] = [quote(kb, denial.node), quote(kb, grant.node)];
    const access = `${quote(kb, operation)} on ${quote(kb, resource)} to ${quote(kb, user)}`;
    const message = `policy ${granter} could then grant ${access}, which policy ${denier} now denies`;
    return refusal(kb, denial.node, message, `remove ${granter} too, or edit ${denier} first`);
  });
}

function loosenedConditions(kb: KnowledgeBase, { after, losses }: Change): Problem[] {
  const grants = after.policies.carpa.filter(({ effect }) => effect === 'Granted');
  const assignments = after.assignments(grants.flatMap(({ roles }) => roles));
  return [...assignments, ...grants].flatMap(({ node, condition }) => {
    const property = swayedBy(condition, true, losses);
    if (property === undefined) return [];
    const message = `the condition of policy ${quote(kb, node)} could become true, as ${quote(kb, property)} loses values`;
    return refusal(kb, node, message, 'remove that policy too, or edit its condition first');
  });
}

/** A resource with no owner takes the request's word for one, and one that lists no operations supports them all. */
function unguardedResources(kb: KnowledgeBase, { before, after, gone, losses }: Change): Problem[] {
  const granted = after.policies.carpa
    .filter(({ effect }) => effect === 'Granted')
    .flatMap(({ permissions }) => permissions);
  const covered = after.extent({
    individuals: granted.flatMap(({ resources }) => resources),
    classes: granted.flatMap(({ resourceClasses }) => resourceClasses),
  });
  const lost = (property: string): Quad[] =>
    before.graph
      .withPredicate(property)
      .filter(({ subject, object }) => covered.has(termKey(subject)) && gone.has(termKey(object)));

  const ownerless = lost(OWNED_BY).map((statement) => {
    const message = `${quote(kb, statement.subject)} would lose its owner, so a request could name another`;
    return refusal(kb, statement, message, 'remove that resource too, or give it another owner first');
  });
  const unlimited = lost(`${CAAC}supportsOperation`)
    .filter(({ subject }) => !after.policies.supportedOperations.has(termKey(subject)))
    .map((statement) => {
      const message = `${quote(kb, statement.subject)} would list no operation, and so support them all`;
      return refusal(kb, statement, message, 'remove that resource too');
    });
  const hasOwners = losses.isDerived(OWNED_BY) || before.graph.withPredicate(OWNED_BY).length > 0;
  const derived = hasOwners && losses.losesDerivedValues(OWNED_BY);
  const underived = {
    message: 'resources could lose the owners that rules give them, so a request could name others',
    hint: 'edit the facts behind `caac:isOwnedBy` first',
  };
  return [...ownerless, ...unlimited, ...(derived ? [underived] : [])];
}
