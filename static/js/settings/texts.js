/**
 * The Settings drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "settings.title": { en: "Settings", zh: "设置" },
  "settings.language": { en: "Language", zh: "语言" },
  "settings.units": { en: "Distances", zh: "距离单位" },
  "settings.km": { en: "Kilometres", zh: "公里" },
  "settings.mi": { en: "Miles", zh: "英里" },
  "settings.note": { en: "This browser remembers your choice.", zh: "此浏览器会记住您的选择。" },
};
