import type { Command } from 'commander';
import type { WhatQuery } from '../../pdp/search/queries.js';
import { examples, filesArgument } from '../help.js';
import { addSearchOptions, printSearch, type SearchFlags } from '../search.js';

export function registerWhat(program: Command): void {
  const command = program
    .command('what')
    .description('list what a user may do, and to which resources')
    .addArgument(filesArgument())
    .requiredOption('--user <name>', 'who asks: an IRI, a prefixed name, an identity or a local name')
    .option('--action <name>', 'list only this operation')
    .option('--owner <name>', "list only this owner's resources (default: try each owner)")
    .option('--resource-type <class>', 'list only the members of this class');
  addSearchOptions(command)
    .addHelpText(
      'after',
      examples(
        'caac what hospital/ --user Mary --at 2027-01-04T10:00:00Z',
        'caac what hospital/ --user Jane --owner Bob --format json \\',
        '  --set User.locationAddress=EmergencyRoom --set Owner.healthStatus=Critical',
      ),
    )
    .action((files: string[], flags: SearchFlags & WhatQuery) =>
      printSearch(files, flags, {
        find: (pdp, context, options) => pdp.what({ ...flags, context }, options),
        fields: ['resource', 'resourceName', 'owner', 'ownerName', 'action', 'actionName', 'policy'],
        shown: ['resource', 'owner', 'action', 'policy'],
      }),
    );
}
