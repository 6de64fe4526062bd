import { hasText, t } from "./catalogue.js";

/**
 * The networks that dtroute knows have a title in each language. Any other goes by its name.
 * @param {string} name
 */
export function networkTitle(name) {
  return hasText(`network.${name}`) ? t(`network.${name}`) : name;
}
