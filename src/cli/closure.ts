import type { KnowledgeBase } from '../rdf/knowledge-base.js';
import type { Closure, ReasonOptions } from '../reason/reason.js';
import { EXIT } from './exit-status.js';
import { note, report } from './output.js';
import { withProgress } from './progress.js';

/** Reasons for a command: reports warnings and inconsistencies, and sets the exit status for the latter. */
export async function reasonAndReport(kb: KnowledgeBase, options: ReasonOptions): Promise<Closure> {
  const { reason } = await import('../reason/reason.js');
  const closure = await withProgress((onProgress) => reason(kb, { ...options, onProgress }));
  report('warning', closure.warnings);
  report('error', closure.inconsistencies);
  const count = closure.inconsistencies.length;
  if (count > 1) note('these may have one cause: `caac reason --explain` traces each to its facts and rules');
  if (count > 0) process.exitCode = EXIT.refused;
  return closure;
}
