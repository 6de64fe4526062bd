/** Building and finding elements. Strings only ever become text nodes, never markup. */

import { t } from "../text/catalogue.js";

/** @typedef {Record<string, string | number | boolean | null | ((event: any) => void)>} Attributes */
/** @typedef {Node | string | null | false} Child */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== null && value !== false) element.setAttribute(name, value === true ? "" : `${value}`);
  }
  element.append(...children.filter((child) => child !== null && child !== false));
  translateOne(element);
  return element;
}

/**
 * `h("button", {class: "button", "data-text": "trip.clear", onclick}, ...children)`
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function h(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {Child[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * A line icon.
 * @param {string} path On a grid of 24 by 24.
 */
export function icon(path) {
  return svg("svg", { class: "icon", viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: path }));
}

/**
 * @param {string} path
 * @param {string} labelKey
 * @param {() => void} onclick
 */
export function iconButton(path, labelKey, onclick) {
  return h("button", { type: "button", class: "icon-button", "data-label": labelKey, onclick }, icon(path));
}

/**
 * An element that must exist.
 * @param {string} selector
 * @param {ParentNode} root
 * @returns {HTMLElement}
 */
export function find(selector, root = document) {
  const element = root.querySelector(selector);
  if (!(element instanceof HTMLElement)) throw new Error(`The page has no ${selector}`);
  return element;
}

/**
 * A design token, for drawing on a canvas.
 * @param {string} name
 */
export function token(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * Fill in every `data-text`, `data-label` and `data-placeholder` from the catalogue.
 * @param {ParentNode} root
 */
export function translate(root) {
  root.querySelectorAll("[data-text], [data-label], [data-placeholder]").forEach(translateOne);
}

/** @param {Element} element */
function translateOne(element) {
  const { text, label, placeholder } = /** @type {HTMLElement} */ (element).dataset;
  if (text) element.textContent = t(text);
  if (placeholder) element.setAttribute("placeholder", t(placeholder));
  if (label) element.setAttribute("aria-label", t(label));
  if (label && element.matches("button, a")) element.setAttribute("title", t(label));
}
