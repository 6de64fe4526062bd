// The page takes its libraries from pip, which has no package of @mapbox/polyline or the like.

/** @import { Answer, EncodedAnswer, Line, Route } from "./replies.js" */

/**
 * Decode an encoded polyline of precision 6.
 * @param {string} encoded
 * @returns {Line}
 */
export function decodePolyline(encoded) {
  let position = 0;
  function nextDifference() {
    let bits = 0;
    for (let shift = 0, more = true; more; shift += 5) {
      const chunk = encoded.charCodeAt(position++) - 63;
      bits |= (chunk & 31) << shift;
      more = chunk >= 32;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  }

  /** @type {Line} */
  const line = [];
  for (let lat = 0, lon = 0; position < encoded.length;) {
    lat += nextDifference();
    lon += nextDifference();
    line.push([lat / 1e6, lon / 1e6]);
  }
  return line;
}

/**
 * @param {EncodedAnswer} reply
 * @returns {Answer}
 */
export function decodeAnswer({ shapes, late, ...reply }) {
  const quickest = late && { late: { front: late.front, lines: late.shapes.map(decodePolyline) } };
  return { ...reply, ...quickest, lines: shapes.map(decodePolyline) };
}

/**
 * The whole line of one route.
 * @param {Route} route
 * @param {Line[]} lines
 * @returns {Line}
 */
export function routeLine(route, lines) {
  return route.shapes.flatMap((index) => lines[index]);
}
