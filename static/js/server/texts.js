/**
 * Failures that the server could not tell of itself, and the words around those that it could.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "error.server_gone": {
    en: "The server did not answer. Check that it is running, and try again.",
    zh: "服务器没有响应。请确认它正在运行，然后重试。",
  },
  "error.server_busy": { en: "The server is busy. Try again in a moment.", zh: "服务器繁忙，请稍后重试。" },
  "error.server_failed": {
    en: "The server could not do that. Try again.",
    zh: "服务器未能完成此操作，请重试。",
  },
  "error.original": { en: "Details", zh: "详情（英文）" },
};
