import { utf8 } from '@stralg/core';
import type { Reference } from '../reference.js';

/** A byte that SAM forbids somewhere, written as in a URL. */
export function escapeByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}

function escapeAll(text: string, forbidden: RegExp): string {
  return text.replace(forbidden, (character) => Array.from(utf8(character), escapeByte).join(''));
}

/** The value of a tag as SAM has it. */
export const tagValue = (value: string): string => escapeAll(value, /[^ -~]/gu);

/** A record's name as SAM has it. An opening `*` would mean "no reference", and `=` "the same as before". */
export const referenceName = (name: string): string => escapeAll(name, /^[*=]|[^!-~]/gu);

/**
 * A line of the header such as `@RG`, with its ID first, or nothing if there are no tags.
 *
 * @param option - What errors call the tags.
 * @throws RangeError if there is no ID, or a tag is malformed.
 */
export function taggedLine(type: string, option: string, tags?: Readonly<Record<string, string>>): string {
  if (tags === undefined) return '';
  if (!tags?.ID) throw new RangeError(`${option} must be an object of tags with an ID`);
  const { ID, ...others } = tags;
  const fields = Object.entries({ ID, ...others }).map(([tag, value]) => {
    if (!/^[A-Z][A-Z\d]$/i.test(tag))
      throw new RangeError(`${option} has '${tag}', which is no tag of two characters`);
    if (typeof value !== 'string' || value === '')
      throw new RangeError(`${option} must have a string that is not empty as ${tag}`);
    return `\t${tag}:${tagValue(value)}`;
  });
  return `@${type}${fields.join('')}\n`;
}

/**
 * The `@SQ` lines. Records without bases are left out, since SAM has no length 0.
 *
 * @param names - The records' names as SAM has them.
 * @throws RangeError if two are the same.
 */
export function sequenceLines({ starts }: Reference, names: string[]): string {
  const used = new Set<string>();
  const lines = names.map((name, record) => {
    if (used.has(name)) throw new RangeError(`Duplicate name '${name}', as SAM writes it`);
    used.add(name);
    const length = starts[record + 1] - starts[record];
    return length > 0 ? `@SQ\tSN:${name}\tLN:${length}\n` : '';
  });
  return lines.join('');
}
