// The encodings of the WHATWG Encoding Standard. Node's own decoders are ICU's, which lack thousands of its
// characters, so a library does all but UTF-16. It is loaded only when it is needed.
import { warn } from '../system/errors.js';
import type { Chunks } from './peek.js';
import { REPLACEMENT } from './utf8.js';

const library = (): Promise<typeof import('@exodus/bytes/encoding.js')> =>
  import('@exodus/bytes/encoding.js');

/** Names that Windows, Python and iconv use and the standard lacks, without their punctuation. */
const OTHER_NAMES = new Map(
  Object.entries({
    'utf-8': ['utf8sig', 'utf8bom', 'cp65001'],
    'utf-16le': ['utf16', 'utf16le', 'ucs2le'],
    'utf-16be': ['utf16be', 'ucs2be'],
    'windows-874': ['cp874'],
    shift_jis: ['cp932', 'windows932', 'shiftjis'],
    'euc-jp': ['eucjp'],
    gbk: ['cp936', 'ms936', 'windows936', 'euccn'],
    'euc-kr': ['cp949', 'ms949', 'uhc', 'euckr'],
    big5: ['cp950', 'ms950', 'windows950'],
    macintosh: ['macroman'],
    'x-mac-cyrillic': ['maccyrillic'],
    'iso-8859-15': ['latin9'],
  }).flatMap(([standard, names]) => names.map((name) => [name, standard])),
);

/** The standard name of the encoding that a user means, or `undefined` if it is not known. */
export async function standardName(label: string): Promise<string | undefined> {
  const bare = label.toLowerCase().replace(/[-_ ]/g, '');
  if (bare === 'utf8') return 'utf-8';
  const { normalizeEncoding } = await library();
  const name =
    normalizeEncoding(label) ??
    normalizeEncoding(label.replaceAll('_', '-')) ??
    normalizeEncoding(bare.replace(/^windows/, 'cp')) ??
    OTHER_NAMES.get(bare);
  // The standard gives this name to the encodings that it refuses to read.
  return name === 'replacement' ? undefined : name;
}

/** In these, U+FFFD may be what the file says, so it does not show that bytes were wrong. */
const CAN_SPELL_REPLACEMENT = /^(utf-16|gb)/;

/** Recodes the chunks of a file to UTF-8. What is not valid becomes U+FFFD, and gets a message at the end. */
export async function* toUtf8(chunks: Chunks, encoding: string, fileName: string): AsyncGenerator<Buffer> {
  const Decoder = encoding.startsWith('utf-16') ? TextDecoder : (await library()).TextDecoder;
  const decoder = new Decoder(encoding, { ignoreBOM: true });
  const strict = CAN_SPELL_REPLACEMENT.test(encoding) ? new Decoder(encoding, { fatal: true }) : undefined;
  let isValid = true;
  const recode = (chunk: Buffer | undefined): Buffer => {
    const options = { stream: chunk !== undefined };
    const text = decoder.decode(chunk, options);
    try {
      if (!strict) isValid &&= !text.includes(REPLACEMENT);
      else if (isValid) strict.decode(chunk, options);
    } catch {
      isValid = false;
    }
    return Buffer.from(text);
  };
  for await (const chunk of chunks) yield recode(chunk);
  yield recode(undefined);
  if (!isValid) warn(`${fileName}: not valid ${encoding}, so results may be wrong or missing`);
}
