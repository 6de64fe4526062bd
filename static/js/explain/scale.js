/**
 * Spread the range of `values` from `start` to `end`.
 * @param {number[]} values
 * @param {number} start
 * @param {number} end
 * @returns {(value: number) => number}
 */
export function scaleOver(values, start, end) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return (value) => start + (most > least ? (value - least) / (most - least) : 0.5) * (end - start);
}
