import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Closure, ReasonOptions } from '../reason/reason.js';
import { EXIT } from './exit-status.js';
import { report } from './output.js';
import { withProgress } from './progress.js';

/** Reasons for a command: reports warnings and inconsistencies, and sets the exit status for the latter. */
export async function reasonAndReport(kb: KnowledgeBase, options: ReasonOptions): Promise<Closure> {
  const { reason } = await import('../reason/reason.js');
  const closure = await withProgress((onProgress) => reason(kb, { ...options, onProgress }));
  report('warning', closure.warnings);
  report('error', closure.inconsistencies);
  if (closure.inconsistencies.length > 0) process.exitCode = EXIT.refused;
  return closure;
}
