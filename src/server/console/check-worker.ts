import { parentPort, workerData } from 'node:worker_threads';
import { check } from '../../analysis/check.js';
import { unpack } from '../sparql/messages.js';
import type { CheckJob } from './checker.js';

const { files, options } = workerData as CheckJob;
parentPort?.postMessage((await check(unpack(files), options)).findings);
