// Where a graph's nodes go: levels from left to right, or an undirected graph spread out by its distances.

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{points: Point[], radius: number, bands: {from: number, to: number}[]}} Layout */

const LARGEST_RADIUS = 17;
const SMALLEST_RADIUS = 9;
/** Narrow levels step through this many heights, so that a chain's edges do not lie on one line. */
const ZIGZAG = 4;
const RELAXATION_ROUNDS = 150;

/** @param {number} room the distance between neighbouring nodes */
function radiusFor(room) {
  return Math.max(SMALLEST_RADIUS, Math.min(LARGEST_RADIUS, room * 0.42));
}

/**
 * @param {number[]} levels each node's level
 * @param {{from: number, to: number}[]} edges
 * @param {number} width
 * @param {number} height
 * @returns {Layout}
 */
export function layoutByLevel(levels, edges, width, height) {
  const members = Array.from({ length: Math.max(...levels) + 1 }, (_, level) =>
    levels.flatMap((own, node) => (own === level ? [node] : [])),
  );
  const perColumn = Math.max(1, Math.floor(height / (2.6 * SMALLEST_RADIUS)));
  const columns = members.map((nodes) => Math.ceil(nodes.length / perColumn));
  const crowded = width / columns.reduce((sum, count) => sum + count) < 2.4 * SMALLEST_RADIUS;
  // Where room is short, a level of one node makes do with half of it, and steps aside from its neighbours.
  const shares = members.map((nodes, level) => (crowded && nodes.length === 1 ? 0.5 : columns[level]));
  const margin = crowded ? SMALLEST_RADIUS : 0;
  const step = (width - 2 * margin) / shares.reduce((sum, share) => sum + share);
  const points = levels.map(() => ({ x: 0, y: 0 }));
  let from = margin;

  /** @param {number} node */
  const pull = (node) => {
    const sources = edges.filter((edge) => edge.to === node).map((edge) => points[edge.from].y);
    if (sources.length > 0) return sources.reduce((sum, y) => sum + y) / sources.length;
    // A source goes next to others that feed the same row.
    return Math.min(levels.length, ...edges.filter((edge) => edge.from === node).map((edge) => edge.to));
  };

  const bands = members.map((nodes, level) => {
    const band = { from, to: from + shares[level] * step };
    const swing = nodes.length > 1 ? 0 : crowded ? (level % ZIGZAG) / (ZIGZAG - 1) - 0.5 : (level % 2) * 0.4 - 0.2;
    // The columns of a wide level interlock, so that an edge can leave one between the nodes of the next.
    const pitch = height / (nodes.length + columns[level] - 1);
    nodes
      .toSorted((a, b) => pull(a) - pull(b))
      .forEach((node, k) => {
        points[node] = {
          x: band.from + (((k % columns[level]) + 0.5) * (band.to - band.from)) / columns[level],
          y: (k + columns[level] / 2) * pitch + swing * (height - 2.4 * LARGEST_RADIUS),
        };
      });
    from = band.to;
    return band;
  });
  const gaps = points.flatMap((a, k) => points.slice(0, k).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  return { points, radius: radiusFor(Math.min(step, ...gaps)), bands };
}

/**
 * @param {number} size
 * @param {{from: number, to: number}[]} edges
 */
function distances(size, edges) {
  const apart = Array.from({ length: size }, (_, a) => Array.from({ length: size }, (__, b) => (a === b ? 0 : size)));
  for (const { from, to } of edges) apart[from][to] = apart[to][from] = 1;
  for (let via = 0; via < size; via++) {
    for (const row of apart) row.forEach((known, b) => (row[b] = Math.min(known, row[via] + apart[via][b])));
  }
  // Separate components lie at the rim of the largest, so that they do not squeeze it.
  const longest = Math.max(1, ...apart.flat().filter((distance) => distance < size));
  return apart.map((row) => row.map((distance) => (distance < size ? distance : longest / 2 + 1)));
}

/**
 * Moves nodes that overlap away from each other, within the picture.
 * @param {Point[]} points
 * @param {number} radius
 * @param {number} width
 * @param {number} height
 */
function pushApart(points, radius, width, height) {
  const inside = (/** @type {number} */ at, /** @type {number} */ length) => Math.max(radius, Math.min(length - radius, at));
  for (let round = 0; round < RELAXATION_ROUNDS; round++) {
    for (const point of points) {
      for (const other of points) {
        const lacking = other === point ? 0 : 2.4 * radius - Math.hypot(point.x - other.x, point.y - other.y);
        if (lacking <= 0) continue;
        const angle = Math.atan2(point.y - other.y, point.x - other.x);
        point.x = inside(point.x + (Math.cos(angle) * lacking) / 2, width);
        point.y = inside(point.y + (Math.sin(angle) * lacking) / 2, height);
      }
    }
  }
}

/**
 * Starts from each node's distances to far-apart nodes, which unfolds a mesh squarely, and then moves each node to
 * where its distances to all others fit best (stress majorization).
 * @param {number} size
 * @param {{from: number, to: number}[]} edges
 * @param {number} width
 * @param {number} height
 * @returns {Layout}
 */
export function layoutByDistance(size, edges, width, height) {
  const apart = distances(size, edges);
  const farthest = (/** @type {number[]} */ score) => score.indexOf(Math.max(...score));
  const a = farthest(apart[0]);
  const b = farthest(apart[a]);
  const c = farthest(apart.map((row, node) => Math.min(row[a], row[b]) + apart[node].reduce((x, y) => x + y) / size));
  const points = apart.map((row, node) => ({
    x: (row[b] - row[c]) / 2 + 0.2 * Math.cos((2 * Math.PI * node) / size),
    y: (row[c] - row[a]) / -2 + 0.2 * Math.sin((2 * Math.PI * node) / size),
  }));
  for (let round = 0; round < RELAXATION_ROUNDS; round++) {
    points.forEach((point, node) => {
      let [x, y, total] = [0, 0, 0];
      points.forEach((other, k) => {
        if (k === node) return;
        const weight = apart[node][k] ** -2;
        const stretch = apart[node][k] / (Math.hypot(point.x - other.x, point.y - other.y) || 1);
        x += weight * (other.x + stretch * (point.x - other.x));
        y += weight * (other.y + stretch * (point.y - other.y));
        total += weight;
      });
      [point.x, point.y] = [x / total, y / total];
    });
  }
  const radius = radiusFor(Math.sqrt((width * height) / size) * 0.55);
  /**
   * @param {'x' | 'y'} axis
   * @param {number} length
   */
  const fit = (axis, length) => {
    const low = Math.min(...points.map((point) => point[axis]));
    const extent = Math.max(...points.map((point) => point[axis])) - low;
    const room = length - 2 * radius - 10;
    // The first node goes to the top left, as in the matrix.
    const signedRoom = points[0][axis] - low > extent / 2 ? -room : room;
    return points.map((point) => length / 2 + (extent < 0.5 ? 0 : ((point[axis] - low) / extent - 0.5) * signedRoom));
  };
  const [xs, ys] = [fit('x', width), fit('y', height)];
  const fitted = xs.map((x, node) => ({ x, y: ys[node] }));
  pushApart(fitted, radius, width, height);
  return { points: fitted, radius, bands: [] };
}
