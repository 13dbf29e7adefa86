import type { Command } from 'commander';
import type { WhoQuery } from '../../pdp/search/queries.js';
import { examples, filesArgument } from '../help.js';
import { addSearchOptions, printSearch, type SearchFlags } from '../search.js';

export function registerWho(program: Command): void {
  const command = program
    .command('who')
    .description('list the users who may do something to a resource')
    .addArgument(filesArgument())
    .requiredOption('--action <name>', 'the operation, such as read')
    .requiredOption('--resource <name>', 'what is asked for')
    .option('--owner <name>', 'whose it is, if the resource does not say')
    .option('--resource-type <class>', 'a class that the resource belongs to; it may then be a new one')
    .option('--user-type <class>', 'list only the members of this class');
  addSearchOptions(command)
    .addHelpText(
      'after',
      examples(
        'caac who hospital/ --action write --resource DMR --owner Bob --at 2027-01-04T10:00:00Z',
        'caac who hospital/ --action read --resource EMR --owner Bob --format csv \\',
        '  --set User.locationAddress=EmergencyRoom --set Owner.healthStatus=Critical',
      ),
    )
    .action((files: string[], flags: SearchFlags & WhoQuery) =>
      printSearch(files, flags, {
        find: (pdp, context, options) => pdp.who({ ...flags, context }, options),
        fields: ['user', 'name', 'policy'],
        shown: ['user', 'name', 'policy'],
      }),
    );
}
