/** Lines and boxes on the screen, in pixels. */

/** @typedef {[x: number, y: number]} Spot */
/** @typedef {[left: number, top: number, right: number, bottom: number]} Box */

/** @type {(a: Spot, b: Spot) => number} */
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** @type {(a: Spot, b: Spot, share: number) => Spot} */
export const between = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];

/** @type {(middle: Spot, width: number, height: number) => Box} */
export const boxAt = ([x, y], width, height) => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/**
 * The point of a parabola, given by its start, its control point and its end.
 * @type {(curve: Spot[], share: number) => Spot}
 */
export const onCurve = ([a, b, c], share) => between(between(a, b, share), between(b, c, share), share);

/**
 * `count` shares from 0 to 1, both included.
 * @param {number} count
 */
export const shares = (count) => Array.from({ length: count }, (_, index) => index / (count - 1));

/** A line that is walked by distance. It runs straight on past its ends. */
export class Track {
  /** @param {Spot[]} spots */
  constructor(spots) {
    this.spots = spots.filter((spot, index) => !index || distance(spot, spots[index - 1]) > 0);
    this.length = 0;
    this.reached = this.spots.map(
      (spot, index) => (this.length += index && distance(spot, this.spots[index - 1])),
    );
  }

  /** @param {number} along */
  at(along) {
    const { spots, reached } = this;
    let [low, high] = [0, spots.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (reached[middle] <= along) low = middle;
      else high = middle;
    }
    return between(spots[low], spots[high], (along - reached[low]) / (reached[high] - reached[low] || 1));
  }
}

/** Which parts of an area are taken, to the nearest cell. */
export class Grid {
  /**
   * @param {Spot} size
   * @param {number} cell_px
   */
  constructor(size, cell_px) {
    this.cell_px = cell_px;
    this.columns = Math.ceil(size[0] / cell_px);
    this.rows = Math.ceil(size[1] / cell_px);
    this.cells = new Uint8Array(this.columns * this.rows);
  }

  /** @param {Box} box */
  take(box) {
    this.#some(box, (cell) => !(this.cells[cell] = 1));
  }

  /** @param {Box} box */
  touches(box) {
    return this.#some(box, (cell) => this.cells[cell] === 1);
  }

  /** @param {Spot[]} line */
  takeLine(line) {
    const limits = [this.columns * this.cell_px, this.rows * this.cell_px];
    for (let at = 1; at < line.length; at++) {
      const [a, b] = [line[at - 1], line[at]];
      if (limits.some((limit, axis) => Math.max(a[axis], b[axis]) < 0 || Math.min(a[axis], b[axis]) > limit))
        continue;
      const steps = Math.ceil(distance(a, b) / this.cell_px) || 1;
      for (let step = 0; step <= steps; step++) this.take(boxAt(between(a, b, step / steps), 0, 0));
    }
  }

  /**
   * @param {Box} box
   * @param {(cell: number) => boolean} test
   */
  #some([left, top, right, bottom], test) {
    const { cell_px, columns, rows } = this;
    const [first, last] = [Math.max(0, Math.floor(left / cell_px)), Math.min(columns - 1, right / cell_px)];
    for (let row = Math.max(0, Math.floor(top / cell_px)); row < rows && row <= bottom / cell_px; row++) {
      for (let column = first; column <= last; column++) if (test(row * columns + column)) return true;
    }
    return false;
  }
}
