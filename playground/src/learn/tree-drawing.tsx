import { cluster, hierarchy, type HierarchyPointNode } from 'd3-hierarchy';
import type { JSX, SVGAttributes } from 'preact';
import { Scroller } from '../controls.js';
import type { TreeNode } from '../steps/tree.js';

/** As high as a row of the table beside it. */
const ROW = 34;

/** A tree with links gets this much more room between its nodes, for them to pass. */
const ROOM_FOR_LINKS = 22;

const RADIUS = 11;
const MARGIN = 24;
const CHARACTER = 9.7;

/** The tree grows to the right, so d3's x is the height on the page. */
type Placed = HierarchyPointNode<TreeNode>;

interface DrawingProps {
  root: TreeNode;
  label: string;
  /** The class of a node, and of the edge into it. */
  classOf(node: TreeNode): string | false;
  /** The class of a node's link. Without one, the link is not drawn. */
  linkClassOf?(node: TreeNode): string | false;
  /** With this, nodes can be pointed at, or reached by keyboard. */
  onPoint?(node: TreeNode): void;
}

/** An edge is as long as its label needs, and wide characters count twice. */
function edgeLength({ edge }: TreeNode): number {
  const wide =
    edge.match(/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Extended_Pictographic}]/gu)
      ?.length ?? 0;
  return 62 + CHARACTER * ([...edge].length + wide);
}

function layOut(root: TreeNode, room: number): Placed[] {
  // Each leaf gets a row of its own, so that a long edge runs into no other.
  const placed = cluster<TreeNode>()
    .nodeSize([ROW + room, 1])
    .separation(() => 1)(hierarchy(root));
  const top = placed.leaves()[0].x;
  const nodes: Placed[] = [];
  placed.eachBefore((node) => {
    node.x -= top;
    node.y = node.parent ? node.parent.y + edgeLength(node.data) + 2 * room : 0;
    nodes.push(node);
  });
  return nodes;
}

function edgePath({ x, y, parent }: Placed): string {
  const bend = parent!.y + 36;
  return `M${parent!.y},${parent!.x} C${bend - 10},${parent!.x} ${bend - 26},${x} ${bend},${x} H${y}`;
}

/** An arc from rim to rim. */
function linkPath(from: Placed, to: Placed): string {
  const [dx, dy] = [to.y - from.y, to.x - from.x];
  const bulge = Math.min(0.3, 36 / Math.hypot(dx, dy));
  const control = [(from.y + to.y) / 2 + bulge * dy, (from.x + to.x) / 2 - bulge * dx];
  const rim = ({ x, y }: Placed): number[] => {
    const share = (RADIUS + 2) / Math.hypot(control[0] - y, control[1] - x);
    return [y + share * (control[0] - y), x + share * (control[1] - x)];
  };
  return `M${rim(from)} Q${control} ${rim(to)}`;
}

export function TreeDrawing({ root, label, classOf, linkClassOf, onPoint }: DrawingProps): JSX.Element {
  const nodes = layOut(root, linkClassOf ? ROOM_FOR_LINKS : 0);
  const width = Math.max(...nodes.map(({ y }) => y)) + 2 * MARGIN;
  const height = Math.max(...nodes.map(({ x }) => x)) + 2 * MARGIN;
  const pointable = ({ data }: Placed): SVGAttributes<SVGGElement> | undefined =>
    onPoint && {
      tabindex: 0,
      role: 'img',
      'aria-label': data.description,
      onPointerEnter: () => onPoint(data),
      onFocus: () => onPoint(data),
    };
  return (
    <Scroller label={label}>
      <svg
        class="tree"
        width={width}
        style={{ minWidth: `${0.75 * width}px` }}
        viewBox={`${-MARGIN} ${-MARGIN} ${width} ${height}`}
        role={onPoint ? 'group' : 'img'}
        aria-label={label}
      >
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="8"
          markerHeight="8"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0,0 8,4 0,8z" />
        </marker>
        {nodes.map((node) => {
          const kind = linkClassOf?.(node.data);
          const target = kind && nodes.find(({ data }) => data.id === node.data.link);
          return (
            target && <path class={`link ${kind}`} d={linkPath(node, target)} marker-end="url(#arrow)" />
          );
        })}
        {nodes.slice(1).map((node) => (
          <g class={`edge ${classOf(node.data) || ''}`} aria-hidden="true">
            <path d={edgePath(node)} />
            <text x={node.y - RADIUS - 7} y={node.x - 6}>
              {node.data.edge}
            </text>
          </g>
        ))}
        {nodes.map((node) => (
          <g
            key={node.data.id}
            class={`node ${classOf(node.data) || ''}`}
            transform={`translate(${node.y},${node.x})`}
            {...pointable(node)}
          >
            <circle r={RADIUS} />
            <text>{node.data.label}</text>
          </g>
        ))}
      </svg>
    </Scroller>
  );
}
