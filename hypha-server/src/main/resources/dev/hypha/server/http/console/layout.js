// Places the nodes of a Cytoscape.js graph.

const FEW_ELEMENTS = 120;
const TRIES = 6;
const LEAST_DISTANCE = 56;
const MOST_ROUNDS = 60;

const sum = numbers => numbers.reduce((total, number) => total + number, 0);

function relax(graph, randomize) {
  graph.layout({
    name: 'cose', animate: false, fit: false, randomize, componentSpacing: 70,
    idealEdgeLength: () => 55, edgeElasticity: () => 40, nodeRepulsion: () => 6000,
    coolingFactor: graph.nodes().length > 150 ? 0.97 : 0.99,
  }).run();
  const points = separated(graph.nodes().map(node => ({...node.position()})));
  graph.nodes().positions((node, i) => points[i]);
}

/** Pushes apart the nodes that many relationships have pulled on top of each other. */
function separated(points) {
  for (let round = 0, moved = true; moved && round < MOST_ROUNDS; round++) {
    moved = false;
    points.forEach((one, i) => points.slice(0, i).forEach(other => {
      const [dx, dy] = [one.x - other.x || 0.1, one.y - other.y];
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (distance < LEAST_DISTANCE - 1) {
        const push = (LEAST_DISTANCE - distance) / distance / 2;
        Object.assign(one, {x: one.x + dx * push, y: one.y + dy * push});
        Object.assign(other, {x: other.x - dx * push, y: other.y - dy * push});
        moved = true;
      }
    }));
  }
  return points;
}

function crossings(graph) {
  const lines = graph.edges().map(edge => [edge.source().position(), edge.target().position()]);
  const side = ([a, b], p) => (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
  const splits = (line, [p, q]) => side(line, p) * side(line, q) < 0;
  return sum(lines.map(one => lines.filter(other => splits(one, other) && splits(other, one)).length));
}

/** Turns points about their centre until their longest direction is level, as a window's is. */
function levelled(points) {
  const [x0, y0] = ['x', 'y'].map(axis => sum(points.map(point => point[axis])) / points.length);
  const centred = points.map(({x, y}) => [x - x0, y - y0]);
  const angle = Math.atan2(sum(centred.map(([x, y]) => 2 * x * y)), sum(centred.map(([x, y]) => x * x - y * y))) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return centred.map(([x, y]) => ({x: x * cos + y * sin, y: y * cos - x * sin}));
}

/** From scratch. A force layout ends where chance takes it, so a small graph gets the least tangled of a few. */
export function arrange(graph) {
  let best = {tangle: Infinity};
  const tries = graph.elements().length <= FEW_ELEMENTS ? TRIES : 1;
  for (let i = 0; i < tries && best.tangle > 0; i++) {
    relax(graph, true);
    const tangle = tries > 1 ? crossings(graph) : 0;
    if (tangle < best.tangle) {
      best = {tangle, points: levelled(graph.nodes().map(node => node.position()))};
    }
  }
  graph.nodes().positions((node, i) => best.points[i]);
}

/** From where the nodes are, after some have been added. */
export const settle = graph => relax(graph, false);
