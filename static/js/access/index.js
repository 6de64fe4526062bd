/** On a shared server: take the presenter's token, and tell visitors what needs it. */

import { request } from "../server/api.js";
import { latestOnly } from "../server/latest.js";
import { presenter } from "../server/presenter.js";
import { createTokenDialog } from "./dialog.js";

export { texts } from "./texts.js";

const STORAGE_KEY = `dtroute.token.v1 ${location.pathname}`;

/** @returns {Promise<boolean>} */
const fetchIsPresenter = async () => (await request("page/access", { network: null })).is_presenter;

/** Call it before anything reads or writes the address. */
export function setUpAccess() {
  const checks = latestOnly(fetchIsPresenter, { onReply: showRole, onProblem() {} });
  function readLink() {
    if (location.hash.startsWith("#token=")) {
      keep(tokenIn(location.hash));
      history.replaceState(null, "", location.pathname + location.search);
    }
    checks.ask(null);
  }
  presenter.token = kept();
  readLink();
  addEventListener("hashchange", readLink);

  presenter.askForToken = createTokenDialog(async (typed) => {
    keep(tokenIn(typed));
    const isPresenter = await fetchIsPresenter();
    showRole(isPresenter);
    return isPresenter;
  });
}

/** @param {boolean} isPresenter */
function showRole(isPresenter) {
  for (const note of document.querySelectorAll(".for-visitors")) note.toggleAttribute("hidden", isPresenter);
}

/** @param {string} text A token, or the whole link. What is left is fit for a header. */
function tokenIn(text) {
  return text.replace(/^.*#token=/, "").replace(/[^\w-]/g, "");
}

/**
 * It lasts as long as the tab, so that a borrowed lectern does not keep it.
 * @param {string} token
 */
function keep(token) {
  presenter.token = token;
  try {
    sessionStorage.setItem(STORAGE_KEY, token);
  } catch {
    // Storage is blocked: the token then lasts until the page is loaded again.
  }
}

function kept() {
  try {
    return sessionStorage.getItem(STORAGE_KEY) ?? "";
  } catch {
    return "";
  }
}
