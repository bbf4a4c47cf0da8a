import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { Scroller } from '../controls.js';
import { rowsOf } from '../steps/rows.js';
import { drawableTree } from '../steps/suffix-tree.js';
import { END, quoted, symbolsOf } from '../steps/symbols.js';
import { nodesOf, type TreeNode } from '../steps/tree.js';
import { counted } from '../words.js';
import { Cells } from './cells.js';
import { Lesson } from './lesson.js';
import { RowTable } from './row-table.js';
import { TreeDrawing } from './tree-drawing.js';

const leavesOf = (node: TreeNode): TreeNode[] =>
  nodesOf(node).filter(({ children }) => children.length === 0);

function Linked(props: { text: string }): JSX.Element {
  const symbols = symbolsOf(props.text);
  const text = Uint32Array.of(...symbols, END);
  const [root, rows] = useMemo(() => [drawableTree(text), rowsOf(symbols)] as const, [props.text]);
  const [node, point] = useState(() => root.children.find(({ children }) => children.length > 0) ?? root);

  // The leaves are in the order of the rows, so those below a node are a range.
  const leaves = leavesOf(root);
  const first = leaves.indexOf(leavesOf(node)[0]);
  const below = rows.slice(first, first + leavesOf(node).length);
  const depth = below.length > 1 ? Math.min(...below.slice(1).map(({ lcp }) => lcp)) : below[0].suffix.length;
  const path = quoted(below[0].suffix.slice(0, depth));
  const lit = new Set([...nodesOf(node), ...nodesOf(root).filter((above) => nodesOf(above).includes(node))]);

  const sentence =
    below.length > 1
      ? `${node === root ? 'The root' : `The node ${path}`} has ${counted(below.length, 'leaf', 'leaves')}: rows ${first} to ${first + below.length - 1}, where the least LCP after the first is its depth, ${depth}.`
      : `The leaf ${below[0].start} is row ${first}: the suffix ${path}, ${below[0].start === 0 ? 'which is the whole text, so the BWT wraps round to “$”' : `which follows ${quoted([below[0].before])} in the text`}.`;
  return (
    <>
      <div class="stepper">
        <p class="sentence" role="status">
          {sentence}
        </p>
      </div>
      <section class="card">
        <Scroller label="The text">
          <Cells
            symbols={text}
            numbered
            classOf={(offset) =>
              below.some(({ start }) => offset >= start && offset < start + depth) && 'lit'
            }
          />
        </Scroller>
        <div class="linked">
          <TreeDrawing
            root={root}
            label="The suffix tree"
            classOf={(other) => (other === node ? 'lit current' : lit.has(other) && 'lit')}
            onPoint={point}
          />
          <RowTable
            rows={rows}
            isLit={(row) => below.includes(rows[row])}
            marked={depth}
            onPoint={(row) => point(leaves[row])}
          />
        </div>
      </section>
    </>
  );
}

export function LinkedView(): JSX.Element {
  return (
    <Lesson
      marksEnd
      title="One text, four structures"
      introduction="The suffix array lists the tree's leaves in order, the LCP array gives the depth at which neighbours part, and the BWT has the character before each. Point at a node or a row, or reach it with Tab."
      fields={{ text: { label: 'Text', longest: 24 } }}
      presets={[
        ['mississippi', { text: 'mississippi' }],
        ['banana', { text: 'banana' }],
        ['abracadabra', { text: 'abracadabra' }],
        ['Deepest tree', { text: 'aaaaaaa' }],
      ]}
    >
      {({ text }) => <Linked key={text} text={text} />}
    </Lesson>
  );
}
