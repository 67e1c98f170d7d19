// A coupling map. A link is drawn the thicker, the more gates act across it.
import type { VNode } from "preact";
import { shorten } from "../../../../server/src/protocol/drawing/pen";
import type { GraphExhibit } from "../../../../server/src/protocol/exhibits";
import { formatNumber } from "../../../src/runs/numbers";

const LINK_LENGTH = 62;
const RADIUS = 15;
/** With more used links than this, their weights are left to the hover. */
const LABELLED_LINKS = 40;

export function Graph({ graph: { nodes, edges, title } }: { graph: GraphExhibit }): VNode {
  const least = (values: number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity);
  const lengths = edges.map(({ from, to }) => Math.hypot(nodes[from].x - nodes[to].x, nodes[from].y - nodes[to].y));
  const shortest = least(lengths.filter((length) => length > 0));
  const scale = LINK_LENGTH / (Number.isFinite(shortest) ? shortest : 1);
  const [left, top] = [least(nodes.map(({ x }) => x)), least(nodes.map(({ y }) => y))];
  const places = nodes.map(({ x, y }) => ({ x: (x - left) * scale + RADIUS + 2, y: (y - top) * scale + RADIUS + 6 }));
  const [width, height] = (["x", "y"] as const).map(
    (axis) => Math.max(0, ...places.map((place) => place[axis])) + RADIUS + 2,
  );
  const used = edges.filter(({ weight }) => weight > 0);
  const heaviest = used.reduce((most, { weight }) => Math.max(most, weight), 0);
  return (
    <div class="graph">
      <svg
        viewBox={`0 0 ${width} ${height}`}
        role="img"
        aria-label={title}
        style={{ maxWidth: `${width}px`, minWidth: `${0.55 * width}px` }}
      >
        {edges.map(({ from, to, weight }) => (
          <line
            {...{ x1: places[from].x, y1: places[from].y, x2: places[to].x, y2: places[to].y }}
            class={weight > 0 ? "used" : undefined}
            stroke-width={weight > 0 ? 1.5 + (4.5 * weight) / heaviest : 1}
          >
            <title>{`${nodes[from].label} – ${nodes[to].label}: ${formatNumber(weight)}`}</title>
          </line>
        ))}
        {used.length <= LABELLED_LINKS &&
          used.map(({ from, to, weight }) => {
            const [a, b] = [places[from], places[to]];
            const upright = Math.abs(a.y - b.y) > Math.abs(a.x - b.x);
            return (
              <text
                class={upright ? "weight beside" : "weight"}
                x={(a.x + b.x) / 2 + (upright ? 6 : 0)}
                y={(a.y + b.y) / 2 - (upright ? 0 : 10)}
              >
                {formatNumber(weight)}
              </text>
            );
          })}
        {nodes.map(({ label, used }, index) => (
          <g class={used ? "used" : undefined}>
            <title>{label}</title>
            <circle cx={places[index].x} cy={places[index].y} r={RADIUS} />
            <text x={places[index].x} y={places[index].y} font-size={label.length > 4 ? 8 : 11}>
              {shorten(label, 7)}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
