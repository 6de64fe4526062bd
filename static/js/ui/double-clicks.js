/** A double click acts once, anywhere on the page. */

/**
 * Drop a double click's second click if it is on a button or a link, or on whatever the first click brought under
 * the pointer. A button of the class `repeats`, such as Zoom in, is meant to be clicked in quick succession.
 */
export function ignoreSecondClicks() {
  /** @type {EventTarget | null} */
  let firstTarget = null;

  /** @param {MouseEvent} event */
  function filter(event) {
    const { target, detail } = event;
    // A label hands its click on to its field, which then counts as the same target.
    const control = (target instanceof Element && target.closest("label")?.control) || target;
    if (detail <= 1) firstTarget = control;
    if (detail <= 1 || !(target instanceof Element) || target.closest(".repeats")) return;
    if (control === firstTarget && !target.closest("button, a, summary")) return;
    event.preventDefault();
    if (event.type === "click") event.stopPropagation();
  }
  // The second press would move the focus, as onto the Yes of a question that the first click asked.
  addEventListener("mousedown", filter, { capture: true });
  addEventListener("click", filter, { capture: true });
}
