/**
 * The Share drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "share.title": { en: "Share", zh: "分享" },
  "share.link": { en: "Link to this view", zh: "当前视图的链接" },
  "share.copy": { en: "Copy", zh: "复制" },
  "share.about": {
    en: "It opens this trip and limit for anyone who can reach this server.",
    zh: "能访问此服务器的人打开链接，即可看到同样的行程和时间上限。",
  },
  "share.copied": { en: "The link is copied.", zh: "链接已复制。" },
  "share.copyYourself": {
    en: "The link is selected: copy it from the field.",
    zh: "链接已选中，请从输入框中复制。",
  },
  "share.apps": { en: "Open in a maps app", zh: "在地图应用中打开" },
  "share.app.which": { en: "Maps app", zh: "地图应用" },
  "share.app.amap": { en: "Amap, the phone app", zh: "高德地图 App" },
  "share.app.amap_site": { en: "Amap, the website", zh: "高德地图网页版" },
  "share.app.baidu": { en: "Baidu Maps, the phone app", zh: "百度地图 App" },
  "share.app.baidu_site": { en: "Baidu Maps, the website", zh: "百度地图网页版" },
  "share.app.google": { en: "Google Maps", zh: "谷歌地图" },
  "share.app.apple": { en: "Apple Maps", zh: "苹果地图" },
  "share.app.amap.note": {
    en: "Scan with the phone’s camera or browser. Amap must be installed.",
    zh: "请用手机相机或浏览器扫码，须已安装高德地图。",
  },
  "share.app.amap_site.note": {
    en: "It opens in any browser, and in WeChat.",
    zh: "可在任何浏览器或微信中打开。",
  },
  "share.app.baidu.note": {
    en: "Scan with the phone’s camera or browser. Baidu Maps must be installed.",
    zh: "请用手机相机或浏览器扫码，须已安装百度地图。",
  },
  "share.app.baidu_site.note": {
    en: "It opens in any browser, and in WeChat.",
    zh: "可在任何浏览器或微信中打开。",
  },
  "share.app.google.note": {
    en: "Without the app, a phone’s browser keeps only three via points.",
    zh: "未安装应用时，手机浏览器只保留三个途经点。",
  },
  "share.app.apple.note": { en: "It needs iOS 18.4 or later.", zh: "需要 iOS 18.4 或更高版本。" },
  "share.app.ownRoads": {
    en: "The app has its own roads and traffic, so check its route.",
    zh: "应用使用自己的路网和路况，请核对其路线。",
  },
  "share.app.same": {
    en: "This is the quickest way, so the app should find it by itself.",
    zh: "这就是最快的路线，应用通常能自行找到。",
  },
  "share.app.held": {
    en: "The app should keep to this route. Via points: {count}.",
    zh: "通过 {count} 个途经点，预计可让应用沿此路线行驶。",
  },
  "share.app.strays": {
    en: "The app may leave about {distance} of this route out. Its limit on via points is {most}.",
    zh: "此应用最多支持 {most} 个途经点，约 {distance}可能偏离此路线。",
  },
  "share.app.noVia": {
    en: "This takes no via points, so it may leave about {distance} of this route out.",
    zh: "不支持途经点，约 {distance}可能偏离此路线。",
  },
  "share.app.stopsLeftOut": {
    en: "The limit on via points is {most}, so your stops do not all fit. Left out from the end: {count}.",
    zh: "最多支持 {most} 个途经点，您的最后 {count} 个途经点未能包含。",
  },
  "share.app.working": { en: "Choosing via points…", zh: "正在选择途经点…" },
  "share.app.noRoute": {
    en: "Place or move A and B.",
    zh: "请放置或移动 A 和 B。",
  },
  "share.app.code": { en: "QR code of the link", zh: "链接的二维码" },
  "share.app.open": { en: "Open on this device", zh: "在本设备上打开" },
  "share.handout": { en: "Hand-out", zh: "离线讲义" },
  "share.saveHandout": { en: "Save as one HTML file", zh: "保存为单个 HTML 文件" },
  "share.aboutHandout": {
    en: "The map, a live slider, directions and Reach. It opens with no server or internet, and prints.",
    zh: "包含地图、可拖动的滑块、路线指引和可达范围。无需服务器或网络即可打开，也可打印。",
  },
  "share.heading": { en: "Add a title and notes", zh: "添加标题和备注" },
  "share.heading.title": { en: "Title", zh: "标题" },
  "share.heading.notes": { en: "Notes", zh: "备注" },
  "share.route": { en: "Download this route", zh: "下载当前路线" },
  "share.front": { en: "Download all routes on the chart", zh: "下载图表中的全部路线" },
  "share.partial": {
    en: "The hand-out and the chart's files hold every route, so they wait until the chart has them all.",
    zh: "讲义和图表文件包含全部路线，因此要等图表中的路线齐全后才能下载。",
  },
  "share.tooTight": {
    en: "No route meets the time limit, so the route's files and the maps app get the fastest.",
    zh: "没有路线满足时间上限，因此路线文件和地图应用使用最快的路线。",
  },
  "share.noRoute": {
    en: "There is no route to download. Place or move A and B, or loosen a limit.",
    zh: "没有可下载的路线。请放置或移动 A 和 B，或放宽限制。",
  },
};
