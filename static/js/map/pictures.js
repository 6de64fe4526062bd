/** A tile server's pictures of the map. */

const PATIENCE_MS = 8000;
const REFUSALS = [401, 403, 418, 429];

/**
 * Have a layer fetch its tiles, as an image element would show a refusal that comes as a picture. A refusal may lack
 * the headers that let the page read its status, so a tile that cannot be read has failed too.
 * @param {L.TileLayer} layer It fires `refused` when the server wants no more requests.
 */
export function checkPictures(layer) {
  /** @type {WeakMap<HTMLElement, AbortController>} */
  const requests = new WeakMap();
  /** @param {{tile: HTMLElement}} event */
  const abandon = ({ tile }) => requests.get(tile)?.abort();
  layer.on({ tileunload: abandon, tileabort: abandon });

  /**
   * @param {HTMLElement} tile
   * @param {string} url
   * @param {AbortSignal} signal
   */
  async function load(tile, url, signal) {
    // eslint-disable-next-line no-restricted-globals -- this is not our server
    const reply = await fetch(url, { referrerPolicy: "origin", signal });
    if (REFUSALS.includes(reply.status)) layer.fire("refused");
    if (!reply.ok) throw new Error(`The tile server answered ${reply.status}`);
    const picture = Object.assign(new Image(), { alt: "", src: URL.createObjectURL(await reply.blob()) });
    await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
    tile.append(picture);
  }

  return Object.assign(layer, {
    /**
     * @param {L.Coords} coords
     * @param {L.DoneCallback} done
     */
    createTile(coords, done) {
      // Leaflet drops the tiles of another zoom that are not `complete`.
      const tile = Object.assign(document.createElement("div"), { complete: false });
      const request = new AbortController();
      requests.set(tile, request);
      const timer = setTimeout(() => request.abort(), PATIENCE_MS);
      /** @param {Error} [error] */
      const finish = (error) => {
        clearTimeout(timer);
        tile.complete = true;
        if (tile.isConnected) done(error, tile);
      };
      load(tile, layer.getTileUrl(coords), request.signal).then(() => finish(), finish);
      return tile;
    },
  });
}
