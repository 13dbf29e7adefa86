import { stat } from 'node:fs/promises';
import { dirname, isAbsolute, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { SaxesParser } from '@rubensworks/saxes';
import { getOrCreate } from '../../base/collections.js';
import { readTextFile } from './files.js';
import type { ImportLedger } from './imports.js';
import type { ReadLimits } from './limits.js';
import { parseXml } from './xml.js';

/** Says that the IRI `name`, or with `rewrites` any that starts so, is found at `target`. */
interface Entry {
  readonly name: string;
  readonly target: URL;
  readonly rewrites: boolean;
}

/**
 * Loads the imports that the `catalog-v001.xml` files of Protégé place on this computer, and then their imports.
 * The catalog beside the importing file is asked first, then those beside the other `files`, which grow as `load` runs.
 */
export async function followImports(
  ledger: ImportLedger,
  files: ReadonlySet<string>,
  limits: ReadLimits,
  load: (file: string) => Promise<void>,
): Promise<void> {
  const catalogs = new Map<string, Promise<Entry[]>>();
  for (const { iri, file: importer } of ledger.wanted) {
    if (ledger.isMet(iri)) continue;
    const neighbours = files.has(importer) ? [importer, ...files] : [...files];
    for (const folder of new Set(neighbours.map(dirname))) {
      const entries = await getOrCreate(catalogs, folder, () => readCatalog(join(folder, 'catalog-v001.xml'), limits));
      const path = await lookUp(iri, entries);
      if (path === undefined) continue;
      ledger.markPresent(iri);
      await load(isAbsolute(folder) ? path : relative('.', path));
      break;
    }
  }
}

/** Catalogs go stale, so an entry counts only if its file exists. */
async function lookUp(iri: string, entries: readonly Entry[]): Promise<string | undefined> {
  for (const { name, target, rewrites } of entries) {
    if (rewrites ? !iri.startsWith(name) : iri !== name) continue;
    const path = localPath(target.href + iri.slice(name.length));
    if (path !== undefined && (await isFile(path))) return path;
  }
  return undefined;
}

async function readCatalog(name: string, limits: ReadLimits): Promise<Entry[]> {
  if (!(await isFile(name))) return [];
  const { text } = await readTextFile(name, limits);
  const baseIRI = pathToFileURL(name).href;
  const bases: string[] = [];
  const entries: Entry[] = [];
  const parser = new SaxesParser({ xmlns: true });
  parser.on('opentag', ({ local, attributes }) => {
    const base = new URL(attributes['xml:base']?.value ?? '', bases.at(-1) ?? baseIRI).href;
    bases.push(base);
    const rewrites = local === 'rewriteURI';
    const [from, to] = rewrites
      ? [attributes.uriStartString, attributes.rewritePrefix]
      : [attributes.name, attributes.uri];
    if (from && to && URL.canParse(to.value, base)) {
      entries.push({ name: from.value, target: new URL(to.value, base), rewrites });
    }
  });
  parser.on('closetag', () => bases.pop());
  parseXml(parser, { name, text, baseIRI, limits });
  return entries.sort((one, other) => other.name.length - one.name.length);
}

/** A `file:` URL with a host would be fetched over the network on Windows. */
function localPath(url: string): string | undefined {
  try {
    return url.startsWith('file:///') && !url.startsWith('file:////') ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}

async function isFile(path: string): Promise<boolean> {
  return (await stat(path).catch(() => undefined))?.isFile() ?? false;
}
