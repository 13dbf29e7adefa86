import { extname } from 'node:path';

/** The formats that can be recognised. `formats.ts` says which of them can be read. */
export type Syntax =
  | 'turtle'
  | 'trig'
  | 'ntriples'
  | 'nquads'
  | 'n3'
  | 'rdfxml'
  | 'jsonld'
  | 'owlxml'
  | 'functional'
  | 'manchester'
  | 'swrl';

const EXTENSIONS: Readonly<Record<string, Syntax>> = {
  '.ttl': 'turtle',
  '.turtle': 'turtle',
  '.trig': 'trig',
  '.nt': 'ntriples',
  '.nq': 'nquads',
  '.n3': 'n3',
  '.jsonld': 'jsonld',
  '.owx': 'owlxml',
  '.ofn': 'functional',
  '.omn': 'manchester',
  '.swrl': 'swrl',
};

/** Extensions that promise an ontology or rules, without saying in which format. */
const VAGUE_EXTENSIONS = new Set(['.owl', '.rdf', '.rdfs', '.rules']);

/** An XML tag, but not an IRI in angle brackets, which has no space and so no attributes. */
const XML_START = /^<(?:\?xml|!--|!DOCTYPE\s|[\w.:-]+\s+[\w.:-]+\s*=)/;
/** Turtle can begin with `[` and TriG with `{`, but neither goes on with a string. */
const JSON_START = /^(?:\[\s*)?\{\s*"(?:[^"\\]|\\.)*"\s*:|^(?:\[\s*\]|\{\s*\})\s*$/;
/** RDF/XML can start with `owl:Ontology` too, which it then names in its own way. */
const OWL_XML_ROOT = /^<(?:[\w.-]+:)?Ontology\s(?![^>]*\brdf:(?:about|ID|nodeID)\s*=)/;
/** Comments, quoted texts and the starts of elements, of which only the last have a letter after their `<`. */
const XML_PROLOGUE_PART = /<!--.*?-->|<\?.*?\?>|"[^"]*"|'[^']*'|<(?=[^!?])/gs;
const DIRECTIVE = /^[ \t]*(?:@prefix|@base|prefix[ \t]+[\w.-]*:|base(?=[ \t]*<))/im;
/** After any directives, comments and rule name comes an arrow or an atom with a variable, which is never Turtle. */
const SWRL_START =
  /^(?:(?:#|@|prefix\s|base\s).*\n|\s)*(?:\[[^\]\n]*\]\s*|[\w-]+:\s+)?(?:[^\s(#@]+\s*\([^()\n]*\?[^()\n]*\)\s*(?:[\^,∧→]|->)|->|→)/i;
const SIGNS_OF_KNOWLEDGE = [
  DIRECTIVE,
  /^[ \t]*(?:<[^\s<>]+>|_:\S+)[ \t]+(?:<[^\s<>]+:[^\s<>]+>|a)[ \t]+[<"_]/m,
  /xmlns(?::[\w.-]+)?\s*=\s*["'](?:&rdf;|http:\/\/www\.w3\.org\/(?:1999\/02\/22-rdf-syntax-ns|2002\/07\/owl)#)/,
  /"@(?:context|graph|id)"\s*:/,
  /^(?:Prefix|Ontology)\s*[(:]/m,
  /\}\s*(?:=>|<=)\s*\{|\?\w+\s*\)\s*(?:->|[\^,]\s*[\w:]+\(\s*\?)|\bcaac:(?:CAURA|CARPA)Policy\b/,
];

export function hasKnownExtension(file: string): boolean {
  const extension = extensionOf(file);
  return extension in EXTENSIONS || VAGUE_EXTENSIONS.has(extension);
}

/** Whether the start of a file of unknown kind shows RDF, rules or policies. */
export function looksLikeKnowledge(sample: string): boolean {
  return SIGNS_OF_KNOWLEDGE.some((sign) => sign.test(sample));
}

/** The format by content, then by extension. `undefined` stands for any of the Turtle family. */
export function detectSyntax(text: string, file: string): Syntax | undefined {
  const start = opening(text);
  if (XML_START.test(start)) return OWL_XML_ROOT.test(xmlRoot(text)) ? 'owlxml' : 'rdfxml';
  if (JSON_START.test(start)) return 'jsonld';
  if (/^(?:Prefix|Ontology)\s*\(/.test(start)) return 'functional';
  if (/^(?:Prefix|Ontology):\s/.test(start)) return 'manchester';
  if (SWRL_START.test(start)) return 'swrl';
  const hinted = EXTENSIONS[extensionOf(file)];
  const allowsDirectives = hinted === 'turtle' || hinted === 'trig' || hinted === 'n3' || hinted === 'swrl';
  return allowsDirectives || !DIRECTIVE.test(start) ? hinted : undefined;
}

/** The text from the first element on, however long a licence or DOCTYPE stands before it. */
function xmlRoot(text: string): string {
  for (const { 0: part, index } of text.matchAll(XML_PROLOGUE_PART)) if (part === '<') return text.slice(index);
  return '';
}

/** The first few thousand characters after any blank lines and `#` comments. */
function opening(text: string): string {
  const first = /^[ \t]*(?=[^#\s])/m.exec(text);
  return first ? text.slice(first.index, first.index + 16_384).trimStart() : '';
}

/** What a file would be called if it were not compressed. */
export function inflatedName(file: string): string {
  return file.replace(/\.gz$/i, '');
}

function extensionOf(file: string): string {
  return extname(inflatedName(file)).toLowerCase();
}
