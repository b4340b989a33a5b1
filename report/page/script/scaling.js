// Positions from distances alone, by pivot MDS (Brandes and Pich, 2006).

const MOST_PIVOTS = 40;
const POWER_ROUNDS = 60;

/** @param {[node: number, length: number][][]} neighbours @param {number} source */
function distancesFrom(neighbours, source) {
  const distance = neighbours.map(() => Infinity);
  distance[source] = 0;
  // A set is iterated in the order of adding, so it serves as a queue without repeats.
  const open = new Set([source]);
  for (const node of open) {
    open.delete(node);
    for (const [next, length] of neighbours[node]) {
      if (distance[node] + length >= distance[next]) continue;
      distance[next] = distance[node] + length;
      open.add(next);
    }
  }
  const beyond = 1.2 * (d3.max(distance.filter(Number.isFinite)) || 1);
  return distance.map((d) => Math.min(d, beyond));
}

/** A row for each pivot, each pivot as far as can be from those before. @param {Network} network @param {number[]} lengths */
function pivotDistances(network, lengths) {
  /** @type {[number, number][][]} */
  const neighbours = network.nodes.map(() => []);
  network.links.forEach(({ from, to }, e) => {
    neighbours[from].push([to, lengths[e]]);
    neighbours[to].push([from, lengths[e]]);
  });
  const rows = [];
  let nearest = network.nodes.map(() => Infinity);
  while (rows.length < Math.min(MOST_PIVOTS, network.nodes.length)) {
    const row = distancesFrom(neighbours, nearest.indexOf(d3.max(nearest) ?? 0));
    nearest = nearest.map((d, node) => Math.min(d, row[node]));
    rows.push(row);
  }
  return rows;
}

/** @param {number[]} a @param {number[]} b */
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** @param {number[]} values */
function centred(values) {
  const mean = d3.sum(values) / values.length;
  return values.map((value) => value - mean);
}

/** @param {number[][]} matrix Symmetric. @param {number[]} [across] A unit vector to stay orthogonal to. */
function leadingEigenvector(matrix, across) {
  let vector = matrix.map((_, i) => Math.sin((i + 1) ** (across ? 2 : 1)));
  for (let round = 0; round < POWER_ROUNDS; round++) {
    let next = matrix.map((row) => dot(row, vector));
    if (across) {
      const overlap = dot(next, across);
      next = next.map((value, i) => value - overlap * across[i]);
    }
    const norm = Math.hypot(...next) || 1;
    vector = next.map((value) => value / norm);
  }
  return vector;
}

/** @param {Network} network @param {number[]} lengths By link. @returns {Point[]} */
export function positionsFromLengths(network, lengths) {
  const squares = pivotDistances(network, lengths).map((row) => centred(row.map((d) => d * d)));
  const byNode = d3.transpose(squares).map(centred);
  const byPivot = d3.transpose(byNode);
  const product = byPivot.map((a) => byPivot.map((b) => dot(a, b)));
  const first = leadingEigenvector(product);
  const axes = [first, leadingEigenvector(product, first)].map((axis) => {
    const along = byNode.map((row) => dot(row, axis));
    // Projection squares an axis's extent; this undoes that.
    const extent = dot(along, along) ** 0.25 || 1;
    return along.map((value) => value / extent);
  });
  return network.nodes.map((_, node) => [axes[0][node], axes[1][node]]);
}
