import { type Command, Option } from 'commander';
import type { EngineOptions } from '../../base/engine-options.js';
import { InputError } from '../../base/problem.js';
import type { Decider } from '../../pdp/decider.js';
import type { AccessRequest, Decision, Reason } from '../../pdp/decision.js';
import type { Pdp } from '../../pdp/pdp.js';
import type { Prefixes } from '../../rdf/terms.js';
import { EXIT } from '../exit-status.js';
import { examples, filesArgument } from '../help.js';
import { displayName, loadFiles, readText } from '../input.js';
import { addEngineOptions, collect } from '../options.js';
import { note, print, report } from '../output.js';

interface Options extends EngineOptions, Partial<Omit<AccessRequest, 'context'>> {
  readonly set?: readonly string[];
  readonly requests?: string;
  readonly explain?: boolean;
  readonly json?: boolean;
}

/** Denials that mean no decision was reached. */
const UNDECIDED: ReadonlySet<Reason> = new Set(['invalid-request', 'invalid-context', 'evaluation-error']);

const MANY_CONTEXTS = 20;

export function registerDecide(program: Command): void {
  const oneRequest = ['user', 'action', 'resource', 'owner', 'resourceType', 'set'];
  const command = program
    .command('decide')
    .description('say whether a user may do something to a resource; exit 0 if granted, 1 if denied')
    .addArgument(filesArgument())
    .option('--user <name>', 'who asks: an IRI, a prefixed name, an identity or a local name')
    .option('--action <name>', 'the operation, such as read')
    .option('--resource <name>', 'what is asked for')
    .option('--owner <name>', 'whose it is, if the resource does not say')
    .option('--resource-type <class>', 'a class that the resource belongs to; it may then be a new one')
    .option('--set <Entity.attribute=value>', 'context for this decision only; may be repeated', collect)
    .option('--at <time>', 'the time of the request, such as 2027-01-04T10:00:00Z (default: now)')
    .option('--explain', 'say why, and why not')
    .option('--json', 'print JSON')
    .addOption(
      new Option(
        '--requests <file>',
        'decide a JSON request on each line, and print a JSON decision for each',
      ).conflicts(oneRequest),
    );
  addEngineOptions(command, 'eye')
    .addHelpText(
      'after',
      examples(
        'caac decide hospital/ --user Mary --action write --resource DMR --owner Bob --explain',
        'caac decide hospital/ --user Jane --action read --resource EMR --owner Bob \\',
        '  --set User.locationAddress=EmergencyRoom --set Owner.healthStatus=Critical',
        'caac decide hospital/ --requests requests.jsonl --engine native',
      ),
    )
    .action(run);
}

async function run(files: string[], options: Options): Promise<void> {
  const { LivePolicies } = await import('../../pdp/live/live-policies.js');
  const { pdpOver } = await import('../../pdp/pdp.js');
  const request = options.requests ?? (await requestFrom(options));
  const kb = await loadFiles(files);
  const started = Date.now();
  const live = new LivePolicies(kb, { ...options, engine: options.engine ?? 'eye', now: () => started });
  const pdp = pdpOver(live);
  report('warning', pdp.warnings);
  if (typeof request === 'string') await decideLines(pdp, live.decider, request, options);
  else await decideOne(pdp, request, options, kb.prefixes);
}

async function requestFrom({ user, action, resource, owner, resourceType, at, set }: Options): Promise<AccessRequest> {
  if (user === undefined || action === undefined || resource === undefined) {
    const absent = Object.entries({ user, action, resource }).filter(([, value]) => value === undefined);
    const flags = absent.map(([flag]) => `\`--${flag}\``).join(', ');
    throw new InputError({
      message: `the request lacks ${flags}`,
      hint: 'or give many requests with `--requests FILE`',
    });
  }
  const { parseSettings } = await import('../../pdp/request/settings.js');
  return { user, action, resource, owner, resourceType, at, context: set && parseSettings(set) };
}

async function decideOne(pdp: Pdp, request: AccessRequest, options: Options, prefixes: Prefixes): Promise<void> {
  const { describeDecision, describeExplanation } = await import('../../pdp/explain/text.js');
  const explanation = pdp.explain(request);
  const { granted, reason, policy, detail, hint, ignored } = explanation;
  const decision = { granted, reason, policy, detail };
  if (options.json) print(JSON.stringify(options.explain ? explanation : decision));
  else print(options.explain ? describeExplanation(explanation, prefixes) : describeDecision(decision, prefixes));
  if (UNDECIDED.has(reason)) report('error', [{ message: detail ?? reason }]);
  if (hint && !options.explain) note(`hint: ${hint}`);
  report(
    'warning',
    ignored.map((key) => ({
      message: `the context \`${key}\` was ignored`,
      hint: 'a request can set the properties that the files declare or use, on the entities that it has',
    })),
  );
  process.exitCode = granted ? EXIT.success : UNDECIDED.has(reason) ? EXIT.badInput : EXIT.refused;
}

async function decideLines(pdp: Pdp, decider: Decider, path: string, options: Options): Promise<void> {
  const { ignoredIn, readRequestLines } = await import('../request-lines.js');
  const file = displayName(path);
  const lines = readRequestLines(await readText(path), file, options.at);
  const asking = lines.filter((line) => 'request' in line);
  const requests = asking.map(({ request }) => request);
  report('warning', lines.length > 0 ? ignoredIn(asking, file, decider) : [{ file, message: 'there are no requests' }]);
  if (options.engine === undefined && requests.filter(({ context }) => context).length > MANY_CONTEXTS) {
    note('note: EYE needs a run for each different context; `--engine native` gives the same answers at once');
  }
  const answers = (
    options.explain ? requests.map((request) => pdp.explain(request)) : pdp.decideAll(requests)
  ).values();
  for (const entry of lines) {
    const decision = 'decision' in entry ? entry.decision : (answers.next().value as Decision);
    print(JSON.stringify(decision));
    if (!UNDECIDED.has(decision.reason)) continue;
    report('error', [{ file, line: entry.line, message: decision.detail ?? decision.reason }]);
    process.exitCode = EXIT.badInput;
  }
}
