import assert from "node:assert/strict";
import test from "node:test";

import { fetchAnswer, request, requestPatiently } from "../../static/js/server/api.js";
import { NO_MORE } from "../../static/js/state/more.js";

test("a trip is asked for by a relative address, and its shapes are decoded", async (context) => {
  // The example of the polyline format's documentation, here read at precision 6.
  const shapes = ["_p~iF~ps|U_ulLnnqC_mqNvxq`@"];
  const { mock } = context.mock.method(globalThis, "fetch", async () => Response.json({ shapes }));
  const points = [1, 2, 3].map((lat) => ({ lat, lon: -7 }));
  const { lines } = await fetchAnswer({ network: "porto", scenario: "a1", points, more: NO_MORE });
  const asked = decodeURIComponent(mock.calls[0].arguments[0]);
  assert.equal(asked, "api/v1/front?from=1,-7&via=2,-7&to=3,-7&network=porto&scenario=a1&datum=wgs84");
  assert.deepEqual(lines.flat(2), [3.85, -12.02, 4.07, -12.095, 4.3252, -12.6453]);
});

const refusal = { error: { code: "far_from_road", message: "No road is near." } };
const FAILURES = [
  ["a refusal", () => Response.json(refusal, { status: 422 }), { ...refusal.error, retry_ms: null }],
  ["an error page", () => new Response("<html>", { status: 500 }), { code: "server_failed", retry_ms: null }],
  [
    "a proxy with no server",
    () => new Response("", { status: 502 }),
    { code: "server_gone", retry_ms: 1000 },
  ],
  ["no connection", () => Promise.reject(new TypeError()), { code: "server_gone", retry_ms: 1000 }],
  [
    "overload",
    () => new Response("", { status: 503, headers: { "Retry-After": "4" } }),
    ({ code, retry_ms }) => code === "server_busy" && retry_ms >= 4000 && retry_ms <= 5000,
  ],
];

for (const [name, respond, expected] of FAILURES) {
  test(`${name} becomes its own problem`, async (context) => {
    context.mock.method(globalThis, "fetch", async () => respond());
    await assert.rejects(request("page/network", { network: null }), expected);
  });
}

const busy = () => new Response("", { status: 503, headers: { "Retry-After": "0.001" } });

for (const [name, respond, code, calls] of [
  ["gives up on a server that stays busy", busy, "server_busy", 8],
  ["repeats nothing that may have been done", () => Promise.reject(new TypeError()), "server_gone", 1],
]) {
  test(`a patient request ${name}`, async (context) => {
    const { mock } = context.mock.method(globalThis, "fetch", async () => respond());
    await assert.rejects(requestPatiently("page/edits", { network: null }, [], { json: {} }), { code });
    assert.equal(mock.callCount(), calls);
  });
}
