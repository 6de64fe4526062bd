/** The order of the layers. Leaflet's own panes are tiles at 200, overlays at 400 and markers at 600. */
const Z_INDEX = {
  roads: 120,
  shading: 300,
  alternatives: 410,
  edits: 415,
  flows: 417,
  before: 420,
  route: 430,
  rounds: 430,
  closures: 435,
  editing: 440,
  highlight: 440,
  labels: 450,
  stops: 590,
};

/**
 * The modes in which a pane shows. One that is not listed shows in all.
 * @type {Partial<Record<keyof typeof Z_INDEX, string>>}
 */
const MODES = {
  alternatives: "trip",
  flows: "trip",
  before: "trip",
  route: "trip",
  rounds: "rounds",
  stops: "rounds",
};

/**
 * The name of a pane, which is made on first use.
 * @param {L.Map} map
 * @param {keyof typeof Z_INDEX} name
 */
export function pane(map, name) {
  if (map.getPane(name)) return name;
  const { style, dataset } = map.createPane(name);
  style.zIndex = `${Z_INDEX[name]}`;
  if (name in MODES) dataset.modes = MODES[name];
  return name;
}
