import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { packageFile } from '../../src/base/package-files.js';
import { formatProblem } from '../../src/base/problem.js';
import { printCondition } from '../../src/policy/csl/print.js';
import { readPolicies } from '../../src/policy/read.js';
import { load } from '../../src/rdf/load.js';
import { CAAC } from '../../src/rdf/namespaces.js';
import { EX, loadTurtle, PREAMBLE, problemsOf, TEST_PREFIXES } from '../support/knowledge.js';

const WORLD = `:Mary a :Nurse ; :ward "W3" . :RN a caac:Role . :GP caac:roleIdentity "gp" . :DMR a caac:Resource .
  :EMR a :Record . :healthStatus a owl:DatatypeProperty . :Assigned rdfs:subPropertyOf caac:interRelationship .`;
const CAURA = ':p a caac:CAURAPolicy ; caac:hasUser :Mary ; caac:hasRole :RN';
const PERMISSION = '[ caac:hasResource :DMR ; caac:hasOperation caac:Read ]';
const UNDECIDED = `:p a caac:CARPAPolicy ; caac:hasRole :RN ; caac:hasPermission ${PERMISSION}`;
const CARPA = `${UNDECIDED} ; caac:hasDecision caac:Granted`;
const permitting = (permission) => CARPA.replace(PERMISSION, permission);

const read = async (text, ruleTerms?) => readPolicies(await loadTurtle(text, WORLD), ruleTerms);
const conditionOf = (set, policy = set.caura[0]) =>
  printCondition(policy.condition, { prefixes: TEST_PREFIXES, properties: set.properties });
const withoutNodes = (set) => [...set.caura, ...set.carpa].map(({ node, ...policy }) => policy);

describe('valid policies', () => {
  test('give every part, sorted', async () => {
    const set = await read(`${CAURA}, :GP ; caac:hasUserClass :Nurse . :GP caac:seniorTo :RN .
      :q a caac:CARPAPolicy ; caac:hasRole :RN ; caac:hasDecision caac:Denied ; caac:hasPermission
        [ caac:hasResource :EMR, :DMR ; caac:hasResourceClass :Record ; caac:hasOperation caac:Write, caac:Read ] .`);
    expect(withoutNodes(set)).toEqual([
      { id: `${EX}p`, roles: [`${EX}GP`, `${EX}RN`], users: [`${EX}Mary`], userClasses: [`${EX}Nurse`] },
      {
        id: `${EX}q`,
        roles: [`${EX}RN`],
        effect: 'Denied',
        permissions: [
          {
            operations: [`${CAAC}Read`, `${CAAC}Write`],
            resources: [`${EX}DMR`, `${EX}EMR`],
            resourceClasses: [`${EX}Record`],
          },
        ],
      },
    ]);
    expect(Object.fromEntries(set.juniors)).toEqual({ [`${EX}GP`]: [`${EX}RN`], [`${EX}RN`]: [] });
  });

  test("load in the paper's long form", async () => {
    const set = await read(`${permitting(':perm').replace('caac:Granted', ':yes')} ; caac:hasCondition :c .
      :perm caac:hasResource :DMR ; caac:hasOperation :put . :put caac:action "write" . :yes caac:decision "Granted" .
      :c a caac:ContextualCondition ; rdfs:label "c" ; caac:expression "has(Owner)" ; caac:hasContext :x .
      :x a caac:ComplexContext ; :Owner.healthStatus "say \\"ok\\"" ; caac:User.ward :Mary ;
        caac:hasContext [ caac:expression 'interRelationship(User, Owner) = "Assigned"' ] .`);
    expect(set.carpa[0]).toMatchObject({ effect: 'Granted', permissions: [{ operations: [`${CAAC}Write`] }] });
    expect(conditionOf(set, set.carpa[0]).split(' and ').sort()).toEqual([
      'Owner.healthStatus = "say \\"ok\\""',
      'User.ward = :Mary',
      'has(Owner)',
      'interRelationship(User, Owner) = "Assigned"',
    ]);
  });

  test('follow subclass axioms, and count the terms of rules as declared', async () => {
    const set = await read(
      `:Duty rdfs:subClassOf caac:CAURAPolicy . :Job rdfs:subClassOf caac:Role . :Cook a :Job .
       :p a :Duty ; caac:hasUserClass :Senior ; caac:hasRole :Cook ; caac:when "near(User, Owner)" .`,
      { properties: [`${EX}near`], classes: [`${EX}Senior`] },
    );
    expect(conditionOf(set)).toBe('near(User, Owner)');
  });

  test('use the prefixes of the file that states the condition', async () => {
    const kb = await loadTurtle(
      `@prefix w: <urn:one#> . w:a a :Ward . ${WORLD}`,
      `@prefix w: <urn:two#> . w:a a :Ward . ${CAURA} ; caac:when "User.ward = w:a" .`,
    );
    expect(conditionOf(readPolicies(kb))).toBe('User.ward = <urn:two#a>');
  });

  test('do not depend on the order of statements, even without names', async () => {
    const policy = (role, when) =>
      `[] a caac:CAURAPolicy ; caac:hasUser :Mary ; caac:hasRole ${role} ; caac:when ${when} .`;
    const one = await read(policy(':RN', '"has(Owner)", "User.ward = 1"') + policy(':GP', '"true"').repeat(2));
    const other = await read(policy(':GP', '"true"').repeat(2) + policy(':RN', '"User.ward = 1", "has(Owner)"'));
    expect(withoutNodes(one)).toEqual(withoutNodes(other));
    expect(new Set(one.caura.map(({ id }) => id)).size).toBe(3);
  });

  test('stay the same beside the vocabulary and what reasoning adds', async () => {
    const policies = `${WORLD} ${CARPA} ; caac:hasCondition :c . :c caac:expression "has(User.ward)" .`;
    const inferred = `:p a caac:CAACPolicy, owl:Thing ; owl:sameAs :p ; caac:parsedCondition
        [ a caac:ComplexContext ; caac:operator "not" ; caac:expression "not true" ; caac:hasContext [] ] .
      :c a caac:ContextualCondition ; owl:sameAs :c . :RN owl:sameAs :RN . caac:Granted caac:decision "Granted" .
      caac:when rdfs:subPropertyOf caac:when ; owl:equivalentProperty caac:when .`;
    const kb = await load([
      packageFile('ontology/core.ttl'),
      { text: PREAMBLE + policies + inferred, format: 'turtle' },
    ]);
    expect(withoutNodes(readPolicies(kb))).toEqual(withoutNodes(readPolicies(await loadTurtle(policies))));
  });

  test('include the examples in the manual', async () => {
    const manual = readFileSync(packageFile('docs/policy-language.md'), 'utf8');
    const text = [...manual.matchAll(/```turtle\n(.*?)```/gs)].map(([, example]) => example).join('');
    const set = readPolicies(await load([{ text, format: 'turtle' }]));
    expect(withoutNodes(set).map(({ id }) => id)).toEqual([`${EX}onWard`, `${EX}charts`]);
  });

  test('may be deeper than the call stack', async () => {
    const chain = (link) => Array.from({ length: 15_000 }, (_, i) => link(i, i + 1)).join('\n');
    const set = await read(`${chain((i, next) => `:r${i} caac:seniorTo :r${next} . :r${next} a caac:Role .`)}
      ${chain((i, next) => `:c${i} caac:hasContext :c${next} .`)}
      :r0 a caac:Role . ${CAURA} ; caac:hasCondition :c0 . :c15000 :User.ward "W3" .`);
    expect(conditionOf(set)).toBe('User.ward = "W3"');
  });
});

describe('invalid policies', () => {
  test.each([
    [`${CAURA}, :RM`, 'policy `:p` names undeclared role `:RM`\n  hint: did you mean `:RN`?'],
    [`${CAURA}, "RN"`, 'has the literal `"RN"` in place of its role\n  hint: did you mean `:RN`?'],
    [`${CAURA}, []`, 'blank node in place of its role'],
    [`${CAURA} ; caac:hasUser :Marry`, 'undeclared user `:Marry`\n  hint: did you mean `:Mary`?'],
    [`${CAURA} ; caac:hasUser :RN`, 'undeclared user `:RN`'],
    [`${CAURA} ; caac:hasUser :Nurse`, '`caac:hasUserClass`'],
    [`${CAURA} ; caac:hasUserClass :Nurce`, 'undeclared class `:Nurce`\n  hint: did you mean `:Nurse`?'],
    [`${CAURA} ; caac:hasUserClass owl:Thing`, 'such as `caac:User`'],
    [`${CAURA} ; caac:wen "true"`, 'unknown term `caac:wen` on `:p`\n  hint: did you mean `caac:when`?'],
    [`${CAURA} ; <urn:caac:corewhen> "true"`, 'the namespace is `urn:caac:core#`'],
    [':x a caac:Rol', 'unknown term `caac:Rol`'],
    ['{ ?x a :Nurse } => { ?x caac:play :RN }', 'did you mean `caac:plays`?'],
    [`${CAURA} ; :when "false"`, 'has `:when`, which would be ignored\n  hint: did you mean `caac:when`?'],
    [`${CAURA} ; :whne "false"`, 'has `:whne`'],
    [`${CAURA} ; :condition "false"`, 'has `:condition`'],
    [`${CAURA} ; :User.ward "W3"`, 'has `:User.ward`'],
    [`${CAURA} ; caac:expression "false"`, 'it belongs on a condition'],
    [`${CAURA} ; caac:hasDecision caac:Denied`, 'it belongs on a CARPA policy'],
    [`${CARPA} ; caac:hasUser :Mary`, 'it belongs on a CAURA policy'],
    [`${CARPA} ; caac:hasResource :EMR`, 'it belongs on a permission'],
    [`${CARPA} ; caac:until "17:00"`, 'has `caac:until`, which would be ignored'],
    [permitting(PERMISSION.replace(']', '; caac:when "false" ]')), 'permission `[]` has `caac:when`'],
    [`${CAURA} . :if rdfs:subPropertyOf caac:when`, '`:if` cannot stand in for `caac:when`'],
    [':under owl:inverseOf caac:seniorTo . :RN :under :GP', '`:under` cannot stand in for `caac:seniorTo`'],
    [':p caac:hasUser :Mary ; caac:hasRole :RN', '`:p` has `caac:hasUser` but is not typed as a policy'],
    [':p a :CARPAPolicy', 'did you mean `caac:CARPAPolicy`?'],
    [':p a caac:CAACPolicy', 'is not typed as a policy'],
    [`${CARPA} . ${CAURA}`, 'is both a CAURA and a CARPA policy'],
    [':p a caac:CAURAPolicy ; caac:hasUser :Mary', 'has no `caac:hasRole`'],
    [':p a caac:CAURAPolicy ; caac:hasRole :RN', 'has no `caac:hasUser` or `caac:hasUserClass`'],
    [UNDECIDED, 'has no `caac:hasDecision`'],
    [`${CARPA}, caac:Denied`, 'has two decisions, `caac:Granted` and `caac:Denied`'],
    [`${UNDECIDED} ; caac:hasDecision :Denied`, 'neither Granted nor Denied\n  hint: did you mean `caac:Denied`?'],
    [`${UNDECIDED} ; caac:hasDecision [ caac:decision "Granted", "Denied" ]`, 'neither Granted nor Denied'],
    [`${UNDECIDED} ; caac:hasDecision "Granted"`, 'neither Granted nor Denied'],
    [permitting('[ caac:hasResource :DMR ]'), 'a permission of policy `:p` has no `caac:hasOperation`'],
    [permitting(PERMISSION.replace('caac:Read', ':Read')), 'operation `:Read`\n  hint: did you mean `caac:Read`?'],
    [permitting(PERMISSION.replace(':DMR', ':DMRR')), 'undeclared resource `:DMRR`'],
    [`${CARPA} . :DMR caac:supportsOperation caac:Write`, 'names `caac:Read`, which `:DMR` does not support'],
    ['caac:Read caac:action "Write"', 'has the action `"Write"` as well as `"read"`'],
    [`${CAURA} ; caac:when " "`, 'has an empty condition'],
    [`${CAURA} ; caac:when :c`, 'where `caac:when` takes text'],
    [`${CAURA} ; caac:when "User.wrd = 1"`, 'at column 6: unknown property `wrd`\n  hint: did you mean `ward`?'],
    [`${CAURA} ; caac:hasCondition "true"`, 'has a literal as its condition'],
    [`${CAURA} ; caac:hasCondition :c`, 'has the empty condition `:c`'],
    [`${CAURA} ; caac:hasCondition [ :User.ward 1 ; caac:hasContext :x ]`, 'has the empty context `:x`'],
    [`${CAURA} ; caac:hasCondition :c . :c caac:hasContext :c`, 'has the empty condition `:c`'],
    [`${CAURA} ; caac:hasCondition [ :User.ward 1 ; :user.ward 2 ]`, 'cannot be read: `:user.ward`'],
    [`${CAURA} ; caac:hasCondition [ :User.ward 1 ; caac:operator "not" ]`, 'cannot be read: `caac:operator`'],
    [`${CAURA} ; caac:hasCondition [ :User.ward :Nowhere ]`, 'undeclared individual'],
    [':RN caac:seniorTo :GP . :GP caac:seniorTo :RN', '`caac:seniorTo` forms a cycle: `:RN` -> `:GP` -> `:RN`'],
    [':DMR caac:partOf :DMR', '`caac:partOf` forms a cycle'],
    [':Boss caac:seniorTo :RN', 'undeclared role `:Boss`'],
    [':DMR caac:partOf :ERM', 'undeclared resource `:ERM`'],
    [':Mary caac:plays :Boss', 'undeclared role `:Boss`'],
    [':DMR caac:isOwnedBy "Mary"', 'has the literal `"Mary"`'],
    [':Other owl:sameAs :RN', 'merges role `:RN` with `:Other`'],
    ['caac:Read owl:sameAs :View', 'merges operation `caac:Read`'],
    [`${CAURA} ; owl:sameAs :q`, 'merges policy `:p`'],
    [':s caac:isActive true', '`caac:isActive` is stated for `:s`'],
    [':s a caac:Schedule', 'has neither days nor hours'],
    [':s caac:days "Mon-Fry"', 'has a bad `caac:days`: `"Mon-Fry"`'],
    [':s caac:from "9:00"', 'has no `caac:until`'],
    [':s caac:from "24:00" ; caac:until "06:00"', 'has a bad `caac:from`'],
    [':s caac:from "09:00" ; caac:until "09:00"', 'starts and ends at'],
    [':s caac:from "09:00", "10:00" ; caac:until "17:00"', 'more than one `caac:from`'],
    [':s caac:days "Mon" ; caac:timeZone "Europe/Pariss"', 'did you mean `Europe/Paris`?'],
    [':s caac:days "Mon" ; :timezone "Europe/Paris"', 'did you mean `caac:timeZone`?'],
  ])('%s', async (text, expected) => {
    const problems = await problemsOf(read(`${text} .`));
    expect(problems.map(formatProblem).join('\n')).toContain(expected);
    expect(problems.map(({ file }) => file)).toEqual(problems.map(() => 'test.ttl'));
  });

  test('are all reported at once, each on its line', async () => {
    const problems = await problemsOf(read(`${CAURA} ;\ncaac:hasRole :X ;\ncaac:when "User.aaa = User.bbb" .`));
    expect(problems.map(({ line, message }) => [line, message])).toEqual([
      [2, 'policy `:p` names undeclared role `:X`'],
      [3, 'policy `:p` has a bad condition at column 6: unknown property `aaa`'],
      [3, 'policy `:p` has a bad condition at column 17: unknown property `bbb`'],
    ]);
  });
});
