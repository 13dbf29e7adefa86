import { readFileSync } from 'node:fs';
import { packageFile } from '../../base/package-files.js';
import { EyeCodec } from '../../eye/codec.js';
import { readOutput } from '../../eye/output.js';
import { runEyeSync } from '../../eye/run.js';
import { CAAC } from '../../rdf/namespaces.js';
import { termKey } from '../../rdf/terms.js';
import type { Fact } from '../../rules/rule.js';
import type { Knowledge } from '../context/knowledge.js';
import { type AccessRequest, type Decision, NO_GRANT, Refusal } from '../decision.js';
import { OperandCompiler } from '../evaluate/operands.js';
import type { Admission } from '../request/admission.js';
import type { EyeDeriver } from './deriver.js';
import { policyFacts } from './policy-facts.js';
import { RequestFacts } from './request-facts.js';

export interface Ruling {
  readonly decision: Decision;
  /** The IRIs of the roles that the user plays, if they were asked for. */
  readonly roles: readonly string[];
}

const EVALUATION = 'urn:caac:evaluation#';
const PREFIXES = `@prefix caac: <${CAAC}> . @prefix : <${EVALUATION}> .`;
const RULE_FILES = ['truth', 'conditions', 'hierarchies', 'caura', 'carpa', 'combining'];

const ASK_VERDICTS = `{ ?request caac:outcome ?outcome ; caac:decidedBy ?policy }
  => { ?request caac:outcome ?outcome ; caac:decidedBy ?policy } .`;
const ASK_ROLES = `{ ?request :context ?context . ?role a caac:Role . (?request ?role) :played 1 }
  => { ?request caac:activeRole ?role } .`;

/** Has EYE decide requests by the rules in `rules/`, many in one run. */
export class EyeJudge {
  readonly #operands: OperandCompiler;

  constructor(
    private readonly knowledge: Knowledge,
    private readonly admission: Admission,
    private readonly deriver: EyeDeriver,
    private readonly timeLimit: number,
  ) {
    this.#operands = new OperandCompiler(knowledge, deriver.hasAliases);
  }

  rule(requests: readonly AccessRequest[], withRoles: boolean): Ruling[] {
    const { knowledge, deriver } = this;
    const codec = new EyeCodec(false);
    const facts = new RequestFacts(knowledge, this.#operands, deriver.wanted, codec);
    const refusals = requests.map((request, index) => {
      try {
        const situation = this.admission.admit(request, deriver);
        facts.add(`:request${index}`, situation, deriver.facts);
        return undefined;
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    });
    const answers = refusals.includes(undefined) ? this.#ask(facts, codec, withRoles) : [];
    const byRequest = requests.map((): Fact[] => []);
    for (const answer of answers) byRequest[Number(/\d+$/.exec(answer.subject.value))]?.push(answer);
    const ranks = new Map(knowledge.policies.carpa.map(({ node }, rank) => [termKey(node), rank]));
    return byRequest.map((about, index) => {
      const refusal = refusals[index];
      return refusal ? { decision: refusal.toDecision(), roles: [] } : this.#read(about, ranks);
    });
  }

  #ask(facts: RequestFacts, codec: EyeCodec, withRoles: boolean): Fact[] {
    const { policies, prefixes } = this.knowledge;
    const rules = RULE_FILES.map((name) => readFileSync(packageFile(`rules/${name}.n3`), 'utf8'));
    const program = [PREFIXES, ...policyFacts(policies, prefixes, codec), ...facts.toLines(), ...rules].join('\n');
    const query = [PREFIXES, ASK_VERDICTS, withRoles ? ASK_ROLES : ''].join('\n');
    return readOutput(runEyeSync({ program, query }, this.timeLimit), codec);
  }

  #read(answers: readonly Fact[], ranks: ReadonlyMap<string, number>): Ruling {
    const values = (name: string): string[] =>
      answers.filter(({ predicate }) => predicate.value === CAAC + name).map(({ object }) => termKey(object));
    const [outcome, ...others] = values('outcome');
    if (!outcome || others.length > 0) throw new Error('EYE did not reach exactly one verdict');
    const first = Math.min(...values('decidedBy').flatMap((policy) => ranks.get(policy) ?? []));
    const policy = this.knowledge.policies.carpa[first]?.id;
    const granted = outcome === `${CAAC}Granted`;
    const decision: Decision = policy
      ? { granted, reason: granted ? 'granted' : 'denied-by-policy', policy }
      : NO_GRANT;
    return { decision, roles: values('activeRole').sort() };
  }
}
