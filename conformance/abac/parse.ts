import { InputError, type Problem } from '../../src/base/problem.js';

/** A user or a resource. A single value is a set of one. */
export interface Entity {
  readonly id: string;
  readonly attributes: ReadonlyMap<string, readonly string[]>;
}

/** The attribute has one of these values. */
export interface Membership {
  readonly attribute: string;
  readonly values: readonly string[];
}

/** The user's attribute equals (`=`), is in (`[`), contains (`]`) or is a superset of (`>`) the resource's. */
export interface Constraint {
  readonly user: string;
  readonly operator: string;
  readonly resource: string;
}

export interface Rule {
  readonly user: readonly Membership[];
  readonly resource: readonly Membership[];
  readonly actions: readonly string[];
  readonly constraints: readonly Constraint[];
}

export interface AbacPolicy {
  readonly users: Entity[];
  readonly resources: Entity[];
  readonly rules: Rule[];
}

// Atoms become Turtle names and CSL texts as they are, so nothing that would need escaping is accepted.
const STATEMENT = /^(userAttrib|resourceAttrib|rule)\((.*)\)$/;
const ATOM = /^\w+$/;
const SET = /^\{\s*(\w[\w\s]*)\}$/;
const ASSIGNMENT = /^(\w+)\s*=\s*(.+)$/;
const MEMBERSHIP = /^(\w+)\s*\[\s*(\{.*\})$/;
const CONSTRAINT = /^(\w+)\s*([=[\]>])\s*(\w+)$/;

/** Reads the `.abac` format of Xu and Stoller's policies. */
export function parseAbac(text: string, file: string): AbacPolicy {
  const policy: AbacPolicy = { users: [], resources: [], rules: [] };
  const problems: Problem[] = [];
  for (const [index, line] of text.split('\n').entries()) {
    const statement = line.trim();
    if (statement === '' || statement.startsWith('#')) continue;
    try {
      const [kind, body = ''] = match(statement, STATEMENT);
      if (kind === 'userAttrib') policy.users.push(parseEntity(body, 'uid'));
      else if (kind === 'resourceAttrib') policy.resources.push(parseEntity(body, 'rid'));
      else policy.rules.push(parseRule(body));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      problems.push({ file, line: index + 1, message: error.message });
    }
  }
  if (problems.length > 0) throw new InputError(problems);
  return policy;
}

function parseEntity(body: string, idAttribute: string): Entity {
  const [id = '', ...assignments] = items(body);
  match(id, ATOM);
  const attributes = new Map([[idAttribute, [id]]]);
  for (const assignment of assignments) {
    const [name = '', value = ''] = match(assignment, ASSIGNMENT);
    attributes.set(name, parseValues(value));
  }
  return { id, attributes };
}

function parseRule(body: string): Rule {
  const [user = '', resource = '', actions = '', constraints = '', ...rest] = body.split(';');
  if (rest.join('').trim() !== '') throw new SyntaxError(`cannot read \`${rest.join(';').trim()}\``);
  return {
    user: items(user).map(parseMembership),
    resource: items(resource).map(parseMembership),
    actions: parseValues(actions.trim()),
    constraints: items(constraints).map(parseConstraint),
  };
}

function parseMembership(text: string): Membership {
  const [attribute = '', values = ''] = match(text, MEMBERSHIP);
  return { attribute, values: parseValues(values) };
}

function parseConstraint(text: string): Constraint {
  const [user = '', operator = '', resource = ''] = match(text, CONSTRAINT);
  return { user, operator, resource };
}

/** An empty set is refused: RDF cannot tell it from an absent attribute, and the format can. */
function parseValues(text: string): string[] {
  if (ATOM.test(text)) return [text];
  const [members = ''] = match(text, SET);
  return members.trim().split(/\s+/);
}

function items(list: string): string[] {
  return list.trim() === '' ? [] : list.split(',').map((item) => item.trim());
}

function match(text: string, pattern: RegExp): string[] {
  const found = pattern.exec(text);
  if (!found) throw new SyntaxError(`cannot read \`${text}\``);
  return found.slice(1);
}
