import { type JSX, render } from 'preact';
import { useEffect } from 'preact/hooks';
import { usePath } from './address.js';
import { BackwardView } from './learn/backward.js';
import { KeywordsView } from './learn/keywords.js';
import { LinkedView } from './learn/linked.js';
import { MatchersView } from './learn/matchers.js';
import { UkkonenView } from './learn/ukkonen.js';
import { MeasureView } from './measure/measure.js';
import { ListView } from './try/list.js';
import { QuoteView } from './try/quote.js';
import { TermsView } from './try/terms.js';

const VIEWS = [
  { part: 'Try', path: 'try/terms', title: 'Find terms', View: TermsView },
  { part: 'Try', path: 'try/quote', title: 'Anchor a quote', View: QuoteView },
  { part: 'Try', path: 'try/list', title: 'Search a list', View: ListView },
  { part: 'Learn', path: 'learn/matchers', title: 'One pattern', View: MatchersView },
  { part: 'Learn', path: 'learn/keywords', title: 'Aho-Corasick', View: KeywordsView },
  { part: 'Learn', path: 'learn/ukkonen', title: "Ukkonen's tree", View: UkkonenView },
  { part: 'Learn', path: 'learn/backward', title: 'Backward search', View: BackwardView },
  { part: 'Learn', path: 'learn/linked', title: 'Tree and arrays', View: LinkedView },
  { part: 'Measure', path: 'measure', title: 'Measure', View: MeasureView },
];

function App(): JSX.Element {
  const path = usePath();
  const current = VIEWS.find((view) => view.path === path) ?? VIEWS[0];
  const parts = VIEWS.filter(({ part }, i) => part !== VIEWS[i - 1]?.part);
  const siblings = VIEWS.filter(({ part }) => part === current.part);
  useEffect(() => void (document.title = `${current.title} · stralg playground`), [current]);
  return (
    <>
      <header>
        <h1>
          stralg <span>playground</span>
        </h1>
        <nav aria-label="Parts" class="parts">
          {parts.map(({ part, path }) => (
            <a href={`#${path}`} aria-current={part === current.part}>
              {part}
            </a>
          ))}
        </nav>
      </header>
      <main>
        {siblings.length > 1 && (
          <nav aria-label={current.part} class="views">
            {siblings.map((view) => (
              <a href={`#${view.path}`} aria-current={view === current ? 'page' : undefined}>
                {view.title}
              </a>
            ))}
          </nav>
        )}
        <current.View key={current.path} />
      </main>
    </>
  );
}

render(<App />, document.getElementById('app')!);
