import { atLeast, atMost, type Benchmark } from '../benchmark.js';
import { duration, rounded } from '../measure.js';
import { hospitalOf, plainDecisions, QUESTIONS, shareGranted, timePerAnswer } from './timing.js';

export const peers: Benchmark = {
  name: 'peers',
  async *run() {
    const { askCasbin, askCasl, askCedar } = await import('./peers.js');
    const hospital = hospitalOf(1000);
    const contenders = {
      caac: await plainDecisions(hospital),
      Cedar: { answer: askCedar(hospital), count: QUESTIONS, perRound: 200 },
      Casbin: { answer: await askCasbin(hospital), count: QUESTIONS, perRound: 200 },
      CASL: { answer: askCasl(hospital), count: QUESTIONS, perRound: 100_000 },
    };
    for (let index = 0; index < QUESTIONS; index++) {
      const answers = Object.values(contenders).map(({ answer }) => answer(index));
      if (new Set(answers).size > 1) throw new Error(`the engines disagree on question ${index}: ${answers}`);
    }
    yield { measure: 'all four agree', figure: `${QUESTIONS} requests, ${shareGranted(contenders.caac)}` };

    const { caac, Cedar, Casbin, CASL } = await timePerAnswer(contenders);
    yield { measure: 'caac, 1,000 policies', figure: duration(caac) };
    const speed = (time: number): string => `${duration(time)}; caac has ${rounded(time / caac)}× its speed`;
    yield { measure: 'Cedar', figure: speed(Cedar), target: atLeast(Cedar / caac, 300) };
    yield { measure: 'Casbin', figure: speed(Casbin), target: atLeast(Casbin / caac, 200) };
    const figure = `${duration(CASL)}; caac takes ${rounded(caac / CASL)}× its time`;
    yield { measure: 'CASL', figure, target: atMost(caac / CASL, 10) };
  },
};
