import { expect, test } from 'vitest';
import { looksLikeFasta } from '../../src/sequences/guess.js';

const guess = (text, complete = true) => looksLikeFasta(Buffer.from(text), complete);

test.each([
  '>chr1\nGATTACA\n',
  '> spaced name\r\ngauuacaNNNN\r\nAC',
  '\n; a comment\n# another\n>a\n\nACGT ACGT\n',
  '>empty\n>a\nAC--GT\n',
  '>primer\nAAACTYAAAKGAATTGRCGG\n',
  '>primer\ngtgycagcmgccgcggtaa\n',
  '>peptide\nMKVLA*\n',
  '>sp|P1 A protein, with a sentence.\nmdskesltpgreenpssvlaqergdvmdfyk\ntl\n',
  '>blocks\nMDSKESLTPG REENPSSVLA QERGDVMDFY KT\n',
  '>a\nACGT\n\ufeff>b\nMKVLA\n\x1a',
  '>damaged\nACGTACGTACGTACGTACG7ACGT\n',
])('%j is FASTA', (text) => expect(guess(text)).toBe(true));

test.each([
  '',
  'GATTACA\n>a\nGATTACA\n',
  '> Shall we meet at noon?\n> Bring the plan.\n',
  '> Shall we meet at noon?\n\nYes, that suits me.\n',
  '> Shall we meet at noon\nThanks\n',
  '>Shall we meet at noon?\nYES\n',
  '>Shall we meet\n>at noon\nYES\n',
  '>> Shall we meet\n> At noon\nOK\n',
  '> What did the vet see?\ncat\n',
  '>Shall we meet\nsounds good to me and to all the others here\n',
  '> Shall we meet\n----------------------------------------\n',
  '# A heading\n\n> A quotation\n\nText\n',
  '# Shopping\n\n> see the list\n\n- tuna\n- nut\n',
  '> see the list\ntuna\nnut\n',
  '>>> seq\nACGTACGTAGCTAGC\n',
  '@read\nACGT\n+\nIIII\n',
])('%j is not', (text) => expect(guess(text)).toBe(false));

test('a head may stop anywhere', () => {
  expect(guess('>a\nMKVLA\n>b', false)).toBe(true);
  expect(guess('>a\nMKVLA\n>b\nM', false)).toBe(true);
});
