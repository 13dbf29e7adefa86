import type { FastifyRequest } from 'fastify';
import { bodyOf, objectAt, optional, stringAt, wrongType } from '../json.js';
import { readAccessRequest } from '../routes/access-request.js';
import type { Question, Supposition } from './api.js';

const MAX_SUPPOSITIONS = 200;
const MAX_PAGE = 500;

/** The parameters in a URL. One that is empty counts as absent. */
export class Parameters {
  readonly #given: Readonly<Record<string, unknown>>;

  constructor({ query }: FastifyRequest) {
    this.#given = { ...(query as object) };
  }

  text(name: string): string | undefined {
    return optional(stringAt, name, this.#given[name]) || undefined;
  }

  oneOf<T extends string>(name: string, choices: readonly T[]): T | undefined {
    return this.text(name) === undefined ? undefined : this.choice(name, choices);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T {
    const text = this.text(name);
    const found = choices.find((choice) => choice === text);
    if (found === undefined) throw wrongType(name, text, `one of ${choices.join(', ')}`);
    return found;
  }

  time(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && Number.isNaN(Date.parse(text))) throw wrongType(name, text, 'a time');
    return text === undefined ? undefined : Date.parse(text);
  }

  page(): { offset: number; limit: number } {
    return { offset: this.#count('offset') ?? 0, limit: Math.min(this.#count('limit') || MAX_PAGE, MAX_PAGE) };
  }

  #count(name: string): number | undefined {
    const text = this.text(name);
    if (text !== undefined && !/^\d{1,9}$/.test(text)) throw wrongType(name, text, 'a whole number');
    return text === undefined ? undefined : Number(text);
  }
}

export function questionIn(body: unknown): Question {
  const { request, suppose } = bodyOf(body);
  const suppositions = optional(arrayAt, 'suppose', suppose) ?? [];
  if (suppositions.length > MAX_SUPPOSITIONS) throw wrongType('suppose', suppose, `at most ${MAX_SUPPOSITIONS} long`);
  return {
    request: readAccessRequest(objectAt('request', request)),
    suppose: suppositions.map((each, index) => suppositionAt(`suppose[${index}]`, each)),
  };
}

function suppositionAt(path: string, value: unknown): Supposition {
  const { subject, property, values } = objectAt(path, value);
  return {
    subject: stringAt(`${path}.subject`, subject),
    property: stringAt(`${path}.property`, property),
    values: optional(arrayAt, `${path}.values`, values)?.map((each, index) =>
      stringAt(`${path}.values[${index}]`, each),
    ),
  };
}

function arrayAt(path: string, value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) throw wrongType(path, value, 'an array');
  return value;
}
