/** From times at the mesh's vertices to outlines, by the rules of routing/reach/outlines.py. */

/**
 * @typedef {object} Mesh
 * @property {number[]} origin Longitude and latitude.
 * @property {number[]} metresPerDegree
 * @property {Float32Array} vertices_m East and north of the origin, in turn.
 * @property {Uint32Array} corners Three vertices for each triangle, anticlockwise.
 * @property {Uint8Array} isRoad Whether the side from each corner is a road.
 */
/** @typedef {{time_s: Uint16Array, place: Int16Array}} Times Of the vertices on roads, which come first. */
/** @typedef {{rings: [number, number][][], area_m2: number}} Area Its points are latitude and longitude. */

const NO_TIME = 2 ** 16 - 1;
const [HEAD_BYTES, ROAD_BIT] = [40, 31];
const OUTSIDE = -1;
const OFF_ROAD_M = 500;
const [CLEAR_OF_VERTEX, CLEAR_OF_OTHER_ROAD] = [0.02, 0.35];

/**
 * Read what `mesh_bytes` of routing/reach/page.py writes.
 * @param {ArrayBuffer} bytes
 * @returns {Mesh}
 */
export function unpackMesh(bytes) {
  const [lon, lat, east_m, north_m, count] = new Float64Array(bytes.slice(0, HEAD_BYTES));
  const marked = new Uint32Array(bytes, HEAD_BYTES + 8 * count);
  return {
    origin: [lon, lat],
    metresPerDegree: [east_m, north_m],
    vertices_m: new Float32Array(bytes, HEAD_BYTES, 2 * count),
    corners: marked.map((each) => each & ~(1 << ROAD_BIT)),
    isRoad: new Uint8Array(marked.map((each) => each >>> ROAD_BIT)),
  };
}

/** @param {number} corner */
const nextCorner = (corner) => (corner % 3 === 2 ? corner - 2 : corner + 1);

/**
 * What lies within a typical time: as one area, or with `placeCount` as one for each place.
 * @param {Mesh} mesh
 * @param {Times} times
 * @param {number} most_s
 * @returns {Area[]}
 */
export function areasWithin(mesh, times, most_s, placeCount = 0) {
  const { corners, origin, metresPerDegree } = mesh;
  const areaOf = new Int16Array(mesh.vertices_m.length / 2).fill(OUTSIDE);
  times.time_s.forEach((time_s, at) => {
    if (time_s <= most_s && time_s !== NO_TIME) areaOf[at] = placeCount ? times.place[at] : 0;
  });

  /** @type {Map<number, number>} The corner of each side that leads out of an area, by its two vertices. */
  const leaving = new Map();
  for (let corner = 0; corner < corners.length; corner++) {
    const own = corners[corner];
    if (areaOf[own] === OUTSIDE) continue;
    const other = corners[nextCorner(corner)];
    if (areaOf[other] !== areaOf[own]) leaving.set(own * areaOf.length + other, corner);
  }

  /** @param {number} corner */
  const cross = (corner) => crossing(mesh, times, most_s, corner);
  /** @type {Area[]} */
  const areas = Array.from({ length: placeCount || 1 }, () => ({ rings: [], area_m2: 0 }));
  for (const [first, firstCorner] of leaving) {
    const ring = [];
    for (let key = first, corner; (corner = leaving.get(key)) !== undefined;) {
      leaving.delete(key);
      const sides = [corner, nextCorner(corner), nextCorner(nextCorner(corner))];
      const [own, other, third] = sides.map((side) => corners[side]);
      ring.push(cross(corner));
      if (areaOf[third] !== areaOf[own] && areaOf[third] !== areaOf[other]) {
        const [a, b, c] = sides.map(cross);
        ring.push([(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3]);
      }
      key = areaOf[third] === areaOf[own] ? third * areaOf.length + other : own * areaOf.length + third;
    }
    const area = areas[areaOf[corners[firstCorner]]];
    /** @type {[number, number][]} */
    const degrees = ring.map(([x, y]) => [
      origin[1] + y / metresPerDegree[1],
      origin[0] + x / metresPerDegree[0],
    ]);
    area.rings.push(degrees);
    area.area_m2 += signedArea(degrees) * metresPerDegree[1] ** 2;
  }
  return areas;
}

/**
 * Where an outline crosses the side from this corner, in metres.
 * @param {Mesh} mesh
 * @param {Times} times
 * @param {number} most_s
 * @param {number} corner
 */
function crossing({ corners, vertices_m, isRoad }, { time_s }, most_s, corner) {
  /** @param {number} vertex */
  const timeOf = (vertex) => ((time_s[vertex] ?? NO_TIME) === NO_TIME ? Infinity : time_s[vertex]);
  const [one, other] = [corners[corner], corners[nextCorner(corner)]];
  const [near, far] = timeOf(one) <= timeOf(other) ? [one, other] : [other, one];
  const [x, y] = [vertices_m[2 * near], vertices_m[2 * near + 1]];
  const [east, north] = [vertices_m[2 * far] - x, vertices_m[2 * far + 1] - y];
  const clear = isRoad[corner] ? CLEAR_OF_VERTEX : CLEAR_OF_OTHER_ROAD;
  let share = 0.5;
  if (far >= time_s.length) share = Math.min(OFF_ROAD_M / Math.hypot(east, north), 1 - CLEAR_OF_VERTEX);
  else if (timeOf(far) > most_s)
    share = Math.min(Math.max((most_s - timeOf(near)) / (timeOf(far) - timeOf(near)), clear), 1 - clear);
  return [x + share * east, y + share * north];
}

/**
 * In square degrees of the equator. A hole's is negative.
 * @param {[number, number][]} ring
 */
function signedArea(ring) {
  const heights = ring.map(([lat]) => (Math.sin((lat * Math.PI) / 180) * 180) / Math.PI);
  return ring.reduce((sum, [, lon], at) => {
    const next = (at + 1) % ring.length;
    return sum + ((lon - ring[next][1]) * (heights[at] + heights[next])) / 2;
  }, 0);
}
