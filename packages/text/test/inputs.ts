import fc from 'fast-check';

/** Small alphabets whose members join, vanish, expand or fold alike. */
const ALPHABETS = [
  [...'abAB  \n\r\t.'],
  [...'aeéÉsSßﬁfi ', '\u0301', '\u0323', '\u200b', '\xad'],
  [...'a \n\r@*', '\u200b', '\u200d', '\u0301', '\xa0', '\0', '\x01'],
  [...'바닥다가ㄱ a', '\u1107', '\u1161', '\u11a8'],
  [...'👩🚀❤🇩🇪🏽1a ', '\u200d', '\ufe0f', '\u20e3', '\ud83d', '\udc69'],
  [...'कषलかがｶﾞ天 aกำ', '\u094d', '\u0941', '\u3099', '\u200c'],
  [..."иЙеёİıIσΣςᾳåøæ’'…™ ", '\u0306', '\u0308', '\u0345', '\u0600'],
];

const flag = fc.boolean();

export const foldings = fc.record(
  {
    ignoreCase: flag,
    ignoreAccents: flag,
    ignoreForms: flag,
    ignoreSpacing: flag,
    keep: fc.constantFrom('', '', 'éåø'),
    equivalents: fc.constantFrom({}, {}, { '@': 'a', '*': '', é: 'ee', '.': ' ' }),
  },
  { requiredKeys: [] },
);

/** A text, terms and options over one alphabet. Stretches of ASCII in the text reach the kernel's vectors. */
export const searches = fc.constantFrom(...ALPHABETS).chain((alphabet) => {
  const letter = fc.constantFrom(...alphabet);
  const term = fc.string({ unit: letter, maxLength: 4 });
  const filler = fc.string({ unit: fc.constantFrom(...'aabAZz@[`{ \n\t'), maxLength: 40, size: 'max' });
  const part = fc.oneof({ weight: 20, arbitrary: letter }, { weight: 1, arbitrary: filler });
  return fc.record({
    text: fc.array(part, { maxLength: 70, size: 'max' }).map((parts) => parts.join('')),
    terms: fc.array(term, { minLength: 1, maxLength: 4 }),
    options: fc
      .tuple(foldings, flag, fc.oneof(fc.constant([]), fc.array(term, { maxLength: 2 })))
      .map(([folding, wholeWords, except]) => ({ ...folding, wholeWords, except })),
  });
});

/** The folding among a Finder's options. */
export const foldingOf = (options) => ({ ...options, wholeWords: undefined, except: undefined });

/** A text in chunks of the given lengths, taken in turn. */
export function cut(text, lengths) {
  const chunks = [];
  for (let start = 0; start < text.length;) {
    chunks.push(text.slice(start, (start += lengths[chunks.length % lengths.length])));
  }
  return chunks;
}
