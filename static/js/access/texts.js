/**
 * What only the presenter of a shared server may do.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "access.title": { en: "This is for the presenter", zh: "此操作仅限演示者" },
  "access.why": {
    en: "It changes the server for everyone, so it needs the token that the server printed at start.",
    zh: "此操作会影响服务器上的所有人，因此需要服务器启动时显示的令牌。",
  },
  "access.token": { en: "Token", zh: "令牌" },
  "access.cancel": { en: "Cancel", zh: "取消" },
  "access.continue": { en: "Continue", zh: "继续" },
  "access.wrong": { en: "That is not the token. Check it, and try again.", zh: "令牌不正确，请核对后重试。" },
  "access.noAnswer": { en: "The server did not answer. Try again.", zh: "服务器没有响应，请重试。" },
  "access.visitor.scenarios": {
    en: "Your edits are your own, and your link keeps them. Only the presenter can save, rename or delete named scenarios.",
    zh: "您的修改只属于您，并保存在您的链接中。只有演示者可以保存、重命名或删除命名方案。",
  },
  "access.visitor.networks": {
    en: "You can open any of these. Only the presenter can download, import or remove networks.",
    zh: "您可以打开其中任何一个路网。只有演示者可以下载、导入或删除路网。",
  },
};
