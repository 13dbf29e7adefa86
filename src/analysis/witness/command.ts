import { printable } from '../../base/printable.js';
import type { AccessRequest, ContextValue } from '../../pdp/decision.js';
import { decimalDigits } from '../../rdf/values.js';

/** A POSIX shell command that explains the request. What `--set` cannot say is sent as JSON. */
export function decideCommand(files: readonly string[], request: AccessRequest): string {
  const { user, action, resource, resourceType, owner, at, context = {} } = request;
  const settings = Object.entries(context).flatMap(([entity, attributes]) =>
    Object.entries(attributes ?? {}).flatMap(([name, values]) =>
      [values ?? null].flat().map((value) => ({ key: `${entity}.${name}`, text: settingText(value) })),
    ),
  );
  const start = ['caac', 'decide', ...files.map((file) => (/^-./.test(file) ? `./${file}` : file))];
  const flags = Object.entries({ user, action, resource, 'resource-type': resourceType, owner, at });
  const words = [
    ...flags.flatMap(([flag, value]) => (value === undefined ? [] : [`--${flag}`, String(value)])),
    ...settings.flatMap(({ key, text }) => ['--set', `${key}=${text}`]),
  ];
  if (settings.every(({ text }) => text !== undefined) && words.every((word) => printable(word) === word)) {
    return [...start, ...words, '--explain'].map(quote).join(' ');
  }
  // The escapes of `printable` are also those of JSON.
  const json = printable(JSON.stringify(request));
  return `printf '%s\\n' ${quote(json)} | ${[...start, '--requests', '-', '--explain'].map(quote).join(' ')}`;
}

function settingText(value: ContextValue | null): string | undefined {
  if (value === null) return '';
  if (typeof value === 'number') return decimalDigits(value);
  if (typeof value !== 'string') return typeof value === 'object' ? undefined : String(value);
  // Without quotes, `--set` would guess a number, a time or a boolean, or drop the space at the start.
  return /^(?!true$|false$)\p{L}/u.test(value) ? value : `"${value}"`;
}

function quote(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
