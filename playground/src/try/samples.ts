// Made-up texts that have what trips a plain search: accents, ligatures, curly quotes and line breaks.

export const STORY = `The Café Größenwahn opened on a wet Tuesday, two doors from the post oﬃce on Bergstraße. “You can’t run a CAFÉ on opinions,” the landlord said, but the ﬁrst customers stayed until midnight.

Zoë, who had come from New
York with one suitcase, wrote the menu by hand: crème brûlée, smørrebrød, and a soup that nobody could name. By spring the cafeteria across the street had started to copy it.`;

export const PLACES = [
  'São Paulo, Brazil',
  'San Francisco, United States',
  'New York, United States',
  'York, United Kingdom',
  'Newcastle, Australia',
  'New Delhi, India',
  'San José, Costa Rica',
  'Santiago, Chile',
  'Zürich, Switzerland',
  'Kraków, Poland',
  'Łódź, Poland',
  'Reykjavík, Iceland',
  'İstanbul, Türkiye',
  'Thành phố Hồ Chí Minh, Việt Nam',
  'Αθήνα, Ελλάδα',
  'Київ, Україна',
  '東京, 日本',
  'Wellington, New Zealand',
].join('\n');
