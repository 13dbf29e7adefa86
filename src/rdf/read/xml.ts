import { InputError, messageOf, type Problem } from '../../base/problem.js';
import type { Document } from './reader.js';
import { asProblemMessage } from './wording.js';
import { declaredEntities } from './xml-entities.js';

/** The part of a saxes parser that all readers of XML drive. */
export interface XmlParser {
  readonly line: number;
  readonly position: number;
  readonly ENTITIES: Record<string, string>;
  on(event: 'doctype', handler: (doctype: string) => void): void;
  write(text: string): XmlParser;
  close(): unknown;
}

/** Feeds a whole document to a parser, with its entities, and words what goes wrong. */
export function parseXml(parser: XmlParser, document: Document): void {
  parser.on('doctype', (doctype) => {
    for (const [name, text] of declaredEntities(doctype, document)) parser.ENTITIES[name] = text;
  });
  // XML allows no space before its declaration. Moving it behind keeps the lines as they are.
  const text = document.text.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  try {
    // Only closing reveals that a file was cut short.
    parser.write(text).close();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const message = asProblemMessage(messageOf(error).replace(/^\d+:\d+: /, ''));
    const entity = message === 'undefined entity' && /&[^&]*$/.exec(text.slice(0, parser.position))?.[0];
    const problem = entity ? { message: `${message} \`${entity}\``, hint: 'declare it in the DOCTYPE' } : { message };
    throw xmlFault(parser, document, problem);
  }
}

/** A fault at the line that the parser has reached. */
export function xmlFault(parser: XmlParser, document: Document, problem: Problem): InputError {
  return new InputError({ file: document.name, line: parser.line, ...problem });
}
