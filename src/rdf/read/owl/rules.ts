// `DLSafeRule` of the OWL API, in the encoding of https://www.w3.org/submissions/SWRL/#5.
import { RDF_TYPE } from '../../namespaces.js';
import { SWRL } from '../../swrl/vocabulary.js';
import { CLASS, DATA_PROPERTY, DATA_RANGE, INDIVIDUAL, IRI, LITERAL, OBJECT_PROPERTY } from './expressions.js';
import type { Mapper, Mapping, Sort } from './mapper.js';
import type { Leaf } from './tree.js';

function orVariable({ description, leaves, constructs }: Sort): Sort {
  const Variable: Mapping = (from) => {
    const name = from.one(IRI);
    from.add(name, RDF_TYPE, `${SWRL}Variable`);
    return name;
  };
  return { description: `${description} or a variable`, leaves, constructs: { ...constructs, Variable } };
}

const OBJECT = orVariable(INDIVIDUAL);
const VALUE = orVariable(LITERAL);
/** SWRLTab's built-ins also take individuals, classes and properties. */
const ARGUMENT = orVariable({
  description: 'a literal, a name',
  leaves: ['Literal', 'NamedNode', 'BlankNode'],
  constructs: Object.assign({}, ...[INDIVIDUAL, CLASS, OBJECT_PROPERTY, DATA_PROPERTY].map((sort) => sort.constructs)),
});

/** An atom whose parts become these properties, in order. */
function atom(type: string, parts: Readonly<Record<string, Sort>>): Mapping {
  return (from) =>
    from.node(
      SWRL + type,
      Object.fromEntries(Object.entries(parts).map(([key, sort]) => [SWRL + key, from.one(sort)])),
    );
}

const ATOM: Sort = {
  description: 'an atom',
  leaves: [],
  constructs: {
    ClassAtom: atom('ClassAtom', { classPredicate: CLASS, argument1: OBJECT }),
    DataRangeAtom: atom('DataRangeAtom', { dataRange: DATA_RANGE, argument1: VALUE }),
    ObjectPropertyAtom: atom('IndividualPropertyAtom', {
      propertyPredicate: OBJECT_PROPERTY,
      argument1: OBJECT,
      argument2: OBJECT,
    }),
    DataPropertyAtom: atom('DatavaluedPropertyAtom', {
      propertyPredicate: DATA_PROPERTY,
      argument1: OBJECT,
      argument2: VALUE,
    }),
    SameIndividualAtom: atom('SameIndividualAtom', { argument1: OBJECT, argument2: OBJECT }),
    DifferentIndividualsAtom: atom('DifferentIndividualsAtom', { argument1: OBJECT, argument2: OBJECT }),
    BuiltInAtom: (from) =>
      from.node(`${SWRL}BuiltinAtom`, {
        [`${SWRL}builtin`]: from.one(IRI),
        [`${SWRL}arguments`]: from.list(from.any(ARGUMENT)),
      }),
  },
};

function atoms(from: Mapper, side: 'Body' | 'Head'): Leaf {
  const list: Mapping = (inner) => inner.list(inner.any(ATOM), `${SWRL}AtomList`);
  return from.one({ description: `a \`${side}\``, leaves: [], constructs: { [side]: list } });
}

export function mapRule(from: Mapper): Leaf {
  const rule = from.node(`${SWRL}Imp`, {});
  from.add(rule, `${SWRL}body`, atoms(from, 'Body'));
  from.add(rule, `${SWRL}head`, atoms(from, 'Head'));
  return rule;
}
