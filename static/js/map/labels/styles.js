/** How each kind of label is set. Its colours are in base-map.css. */

/**
 * @typedef {object} Style
 * @property {"place" | "dot" | "along" | "shield" | "arrow"} form
 * @property {number} size_px
 * @property {number} weight
 * @property {number} apart_px From the next label that says the same.
 * @property {number} [sparse_px] From the next label of its kind.
 * @property {number} room_px What is kept clear round it.
 * @property {number[]} [fromZoom] By the road's rank, unless the route takes that road.
 * @property {boolean} [isItalic]
 */

/**
 * In the order in which they are given room. The route's own roads come before all of them but cities and towns.
 * @type {Record<string, Style>}
 */
export const STYLES = {
  city: { form: "place", size_px: 17, weight: 700, apart_px: 200, room_px: 8 },
  town: { form: "place", size_px: 14.5, weight: 650, apart_px: 200, room_px: 7 },
  village: { form: "place", size_px: 12.5, weight: 550, apart_px: 150, room_px: 9 },
  number: {
    form: "shield",
    size_px: 10,
    weight: 650,
    apart_px: 340,
    sparse_px: 135,
    room_px: 8,
    fromZoom: [8, 10, 12, 13, 15, 17, 17],
  },
  district: { form: "place", size_px: 11.5, weight: 500, apart_px: 150, room_px: 9 },
  station: { form: "dot", size_px: 11, weight: 500, apart_px: 150, room_px: 3 },
  street: {
    form: "along",
    size_px: 11.5,
    weight: 450,
    apart_px: 320,
    room_px: 3,
    fromZoom: [11, 12, 13, 14, 15, 16, 11],
  },
  lake: { form: "place", size_px: 12, weight: 450, apart_px: 300, room_px: 4, isItalic: true },
  stream: { form: "along", size_px: 11.5, weight: 450, apart_px: 450, room_px: 4, isItalic: true },
  green: { form: "place", size_px: 11.5, weight: 450, apart_px: 300, room_px: 4, isItalic: true },
  landmark: { form: "dot", size_px: 11, weight: 450, apart_px: 100, room_px: 4 },
  arrow: { form: "arrow", size_px: 11, weight: 400, apart_px: 34, room_px: 5 },
};

/** What differs for the name of a road that the route takes. */
export const ROUTE_NAME = { size_px: 12.5, weight: 600 };
