import { workerData } from 'node:worker_threads';
import { getOrCreate } from '../base/collections.js';
import { messageOf } from '../base/problem.js';
import { ASK, type EyeJob, type EyeReply, type Line, type PrologTerm, post, receive } from './messages.js';

const line = workerData as Line;

/** Defines `aux:ask`. EYE's own `log:ask` takes only text, and needs the event loop. */
const ASKING = `assertz(('<${ASK}>'(Terms, Answer) :-
  findall(Plain, (member(Term, Terms), (
    var(Term) -> Plain = [other]
    ; Term = literal(Text, Tag) -> Tag =.. [Kind, Name], Plain = [Kind, Text, Name]
    ; float(Term) -> term_to_atom(Term, Digits), Plain = [float, Digits]
    ; integer(Term) -> term_to_atom(Term, Digits), Plain = [integer, Digits]
    ; atom(Term) -> Plain = [atom, Term]
    ; Plain = [other])), Question),
  Reply := ask(Question), term_to_atom(Answers, Reply), member(Answer, Answers)))`;

/** Prolog calls JavaScript through `window`. It is only there during a run, or the next instance would see a browser. */
function withQuestions<T>(work: () => T): T {
  // EYE tries a rule again each time that it learns something.
  const answers = new Map<string, string | undefined>();
  const ask = (question: readonly PrologTerm[]): string | undefined =>
    getOrCreate(answers, JSON.stringify(question), () => {
      post(line, { question });
      return receive<string>(line);
    });
  Object.assign(globalThis, { window: { ask } });
  try {
    return work();
  } finally {
    Reflect.deleteProperty(globalThis, 'window');
  }
}

async function run({ program, query }: EyeJob): Promise<EyeReply> {
  const output: string[] = [];
  const errors: string[] = [];
  try {
    const { SwiplEye, queryOnce } = await import('eyereasoner');
    // An instance keeps the facts of its earlier runs, so each job gets a new one.
    const eye = await SwiplEye({
      print: (text: string) => output.push(text),
      printErr: (text: string) => errors.push(text),
    });
    eye.FS.writeFile('program.n3', program);
    eye.FS.writeFile('query.n3', query ?? '');
    eye.prolog.query(ASKING).once();
    const goal = query === undefined ? ['--pass-only-new'] : ['--query', 'query.n3'];
    const flags = ['--nope', '--quiet', '--restricted', '--no-qnames', 'program.n3', ...goal];
    const result = withQuestions(() => queryOnce(eye, 'main', flags));
    const { success, message } = result as { success?: boolean; message?: string };
    if (!success) errors.push(message ?? 'the run did not finish');
  } catch (error) {
    errors.push(messageOf(error));
  }
  return { output: output.join('\n'), errors: errors.join('\n') };
}

line.port.on('message', async (job: EyeJob) => post(line, await run(job)));
