import type { Fact, Question, Supposition } from '../data/api.js';

export function isSupposing({ request, suppose }: Question): boolean {
  const isSent = Object.values(request.context ?? {}).some((attributes) => Object.keys(attributes ?? {}).length > 0);
  return isSent || request.at !== undefined || suppose.some(({ values }) => values !== undefined);
}

export function withoutWhatIfs({ request: { at, context, ...request } }: Question): Question {
  return { request, suppose: [] };
}

export function suppositionOn({ suppose }: Question, subject: string, property: string): Supposition | undefined {
  return suppose.find((each) => each.subject === subject && each.property === property);
}

/** The question with this supposition in place of any other on the same fact, and of what the request sent for it. */
export function supposing(question: Question, supposition: Supposition, sentAs?: Fact['sentAs']): Question {
  const replaced = suppositionOn(question, supposition.subject, supposition.property);
  const suppose = [...question.suppose.filter((each) => each !== replaced), supposition];
  if (!sentAs) return { ...question, suppose };
  const context = Object.entries(question.request.context ?? {}).map(([entity, attributes = {}]) => [
    entity,
    Object.fromEntries(Object.entries(attributes).filter(([key]) => entity !== sentAs[0] || key !== sentAs[1])),
  ]);
  return { request: { ...question.request, context: Object.fromEntries(context) }, suppose };
}
