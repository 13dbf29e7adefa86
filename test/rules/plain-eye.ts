import { queryOnce, SwiplEye } from 'eyereasoner';
import { Parser } from 'n3';
import { canonicalLiteral } from '../../src/rdf/datatypes.js';
import { serialize } from '../../src/rdf/write/index.js';
import { exportAsN3 } from '../../src/rules/n3/export.js';

export async function exported(kb, entailment?) {
  const { facts, rules, warnings } = exportAsN3(kb, entailment);
  return { text: `${await serialize(facts, 'turtle', { prefixes: kb.prefixes })}\n${rules}`, warnings };
}

/** What EYE derives from the text, with none of caac's help. */
export async function inPlainEye(program) {
  const output = [];
  const errors = [];
  const eye = await SwiplEye({ print: (line) => output.push(line), printErr: (line) => errors.push(line) });
  eye.FS.writeFile('program.n3', program);
  queryOnce(eye, 'main', ['--nope', '--quiet', 'program.n3', '--pass-only-new']);
  // The Prolog runtime sets this, and test files share a process.
  Reflect.deleteProperty(BigInt.prototype, 'toJSON');
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return new Parser({ format: 'text/n3' }).parse(output.join('\n')).map(({ subject, predicate, object }) => ({
    subject,
    predicate,
    object: object.termType === 'Literal' ? canonicalLiteral(object) : object,
  }));
}
