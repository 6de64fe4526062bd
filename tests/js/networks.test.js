import assert from "node:assert/strict";
import test from "node:test";

import { createDesk } from "../../static/js/networks/desk.js";
import { INITIAL_STATE } from "../../static/js/state/state.js";
import { createStore } from "../../static/js/state/store.js";

const infoOf = (name) => ({ name, version: `v-${name}`, example: null });
const UPLOAD = { id: "j", kind: "import", name: "town", state: "running" };
const OWN_VIEW = { network: "home", points: [{ lat: 1, lon: 2 }], scenario: "a1", traffic: "fit" };

/** The page on the network "home", and a server on which the upload of "town" is done. */
function start(context) {
  context.mock.method(globalThis, "fetch", async (url) => {
    const network = new URLSearchParams(url.split("?")[1]).get("network");
    const [jobs, networks] = [[{ ...UPLOAD, state: "done" }], ["home", "town"].map(infoOf)];
    return Response.json(url.startsWith("page/network?") ? infoOf(network) : { jobs, networks });
  });
  const page = createStore({ ...INITIAL_STATE, ...OWN_VIEW, networkInfo: infoOf("home") });
  page.watch(["network"], ({ network }) => page.set({ networkInfo: infoOf(network) }));
  const view = () => Object.fromEntries(Object.keys(OWN_VIEW).map((key) => [key, page.get()[key]]));
  return { page, view, desk: createDesk(page) };
}

for (const touring of [false, true]) {
  test(`an upload that ends ${touring ? "during a tour leaves the view alone" : "opens its network"}`, async (context) => {
    const { page, view, desk } = start(context);
    await desk.start("import", "town", async () => UPLOAD);
    page.set({ touring });
    while (!desk.get().shelf || desk.get().opening) await new Promise(setImmediate);
    assert.equal(desk.get().jobs[0].state, "done");
    assert.deepEqual(
      view(),
      touring ? OWN_VIEW : { network: "town", points: [], scenario: null, traffic: null },
    );
  });
}

test("a fitted model stays with its network, and is back when that is", async (context) => {
  const { view, desk } = start(context);
  await desk.open("town");
  assert.deepEqual([view().network, view().traffic], ["town", null]);
  await desk.open("home");
  assert.deepEqual(view(), OWN_VIEW);
});
