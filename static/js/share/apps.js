/** The fold that opens the route in a maps app, by a link or a QR code. It asks only while it is open. */

import { routeToDrive } from "../limit/limit.js";
import { fetchAppLink } from "../server/api.js";
import { causeWords } from "../server/causes.js";
import { latestOnly } from "../server/latest.js";
import { asAnswered } from "../state/times.js";
import { t } from "../text/catalogue.js";
import { formatDistance } from "../text/format.js";
import { find, h } from "../ui/dom.js";

/** @import { AppLink } from "../server/replies.js" */

/**
 * Whether the app will keep to the route.
 * @param {AppLink} reply
 */
function verdict({ via_count, most_via, strayed_m, stops_left_out }) {
  if (stops_left_out) return t("share.app.stopsLeftOut", { most: most_via, count: stops_left_out });
  if (!strayed_m) return t(via_count ? "share.app.held" : "share.app.same", { count: via_count });
  const distance = formatDistance(strayed_m);
  return t(most_via ? "share.app.strays" : "share.app.noVia", { most: most_via, distance });
}

/** @param {import("../app.js").App} app */
export function addAppLinks({ store, draw }) {
  const fold = /** @type {HTMLDetailsElement} */ (find("#share-apps"));
  const choice = /** @type {HTMLSelectElement} */ (find("select", fold));
  const [status, shown] = [find("[role=status]", fold), find("#share-app")];

  /** @param {AppLink} reply */
  function show(reply) {
    const { apps, app, link, qr_code } = reply;
    choice.replaceChildren(...apps.map((value) => h("option", { value }, t(`share.app.${value}`))));
    choice.value = app;
    choice.hidden = false;
    status.className = reply.strayed_m || reply.stops_left_out ? "complaint" : "";
    status.textContent = verdict(reply);
    const target = link.startsWith("https:") ? "_blank" : null;
    shown.replaceChildren(
      h("img", { src: qr_code, alt: t("share.app.code") }),
      h("a", { class: "button", href: link, target, rel: "noreferrer" }, t("share.app.open")),
      h("p", { class: "note" }, t(`share.app.${app}.note`), " ", t("share.app.ownRoads")),
    );
  }

  /** @param {string} words */
  function say(words) {
    shown.replaceChildren();
    status.className = "note";
    status.textContent = words;
  }

  const requests = latestOnly(
    (/** @type {Parameters<typeof fetchAppLink>} */ call) => fetchAppLink(...call),
    {
      onReply: (reply, { current }) => current && show(reply),
      onProblem: (problem, { current }) => current && say(causeWords(problem)),
    },
  );

  function ask() {
    const state = store.get();
    requests.cancel();
    if (state.drawer !== "share" || !fold.open) return;
    if (state.pending || state.gesture) return say(t("share.app.working"));
    const front = state.answer?.front ?? [];
    if (!front.length) return say(t("share.app.noRoute"));
    say(t("share.app.working"));
    requests.ask([{ ...state, ...asAnswered(state) }, routeToDrive(front, state.limit), choice.value]);
  }

  fold.addEventListener("toggle", ask);
  choice.addEventListener("change", ask);
  draw(["drawer", "answer", "limit", "pending", "gesture"], ask);
}
