const QUOTED_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^\s<>]*>|#.*/g;
const SIGN_OF_A_RULE = /->|=>|[→⇒⟶]|\)\s*[\^∧]|\bsqwrl:\w+\s*\(/;

/** SQWRL has no braces, and SPARQL without them has no arrows or conjunctions. */
export function isSqwrl(text: string): boolean {
  const code = text.replace(QUOTED_OR_COMMENT, ' ');
  return !code.includes('{') && SIGN_OF_A_RULE.test(code);
}
