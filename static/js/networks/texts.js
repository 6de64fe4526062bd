/**
 * The Networks drawer.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "networks.title": { en: "Networks", zh: "路网" },
  "networks.list": { en: "Your networks", zh: "您的路网" },
  "networks.origin.built_in": { en: "Built in", zh: "内置" },
  "networks.origin.file": { en: "The file that the server was started with", zh: "服务器启动时指定的文件" },
  "networks.size": { en: "{length} · {junctions} junctions", zh: "{length} · {junctions} 个路口" },
  "networks.area": { en: "{size} {unit}²", zh: "{size} 平方{unit}" },
  "networks.opening": { en: "Opening…", zh: "正在打开…" },
  "networks.unreadable": { en: "Cannot be opened", zh: "无法打开" },
  "networks.more": { en: "Details of {name}", zh: "{name} 的详情" },
  "networks.export": { en: "Export as {format}", zh: "导出为 {format}" },
  "networks.remove": { en: "Remove", zh: "删除" },
  "networks.remove.question": {
    en: "Remove {name} for everyone on this server? This cannot be undone.",
    zh: "要从此服务器删除 {name} 吗？所有人都将无法再使用，且无法撤销。",
  },
  "networks.remove.yes": { en: "Yes, remove it", zh: "确认删除" },
  "networks.remove.no": { en: "Keep it", zh: "保留" },

  "networks.preset": { en: "Download Chongming Island", zh: "下载崇明岛路网" },
  "networks.preset.open": { en: "Open Chongming Island", zh: "打开崇明岛路网" },
  "networks.add": { en: "Add a network", zh: "添加路网" },
  "networks.way.place": { en: "Place", zh: "地名" },
  "networks.way.box": { en: "Rectangle", zh: "矩形" },
  "networks.way.file": { en: "File", zh: "文件" },
  "networks.name": { en: "Name", zh: "名称" },
  "networks.optional": { en: "Optional", zh: "可选" },
  "networks.offline": {
    en: "This server runs offline, so it cannot download. Import a file, or start it without --offline.",
    zh: "此服务器以离线模式运行，无法下载。请导入文件，或去掉 --offline 重新启动。",
  },
  "networks.tooLarge": {
    en: "That is over the limit of {limit}. Choose a smaller area, or import a file.",
    zh: "超过了 {limit} 的上限。请选择较小的区域，或导入文件。",
  },

  "networks.search": { en: "Search", zh: "搜索" },
  "networks.search.label": { en: "Place to download", zh: "要下载的地点" },
  "networks.search.example": { en: "A town, district or island", zh: "城镇、区县或岛屿" },
  "networks.search.matches": { en: "Matching places", zh: "匹配的地点" },
  "networks.search.hint": {
    en: "The roads come from OpenStreetMap, and are kept for next time.",
    zh: "道路数据来自 OpenStreetMap，下载后会保存以供下次使用。",
  },
  "networks.search.busy": { en: "Searching…", zh: "正在搜索…" },
  "networks.search.choose": {
    en: "The map shows the outline of the chosen place.",
    zh: "地图上显示的是所选地点的范围。",
  },
  "networks.downloadPlace": { en: "Download {name}", zh: "下载 {name}" },

  "networks.box.draw": { en: "Draw a rectangle", zh: "绘制矩形" },
  "networks.box.hint": {
    en: "Move the map to the area first. Then draw it, or type its corners.",
    zh: "先把地图移到目标区域，再绘制矩形或输入边界。",
  },
  "networks.box.drawing": {
    en: "Drag across the map, or click two opposite corners.",
    zh: "在地图上拖动，或点击两个对角。",
  },
  "networks.box.wrong": {
    en: "Type four numbers in degrees, for two opposite corners.",
    zh: "请输入两个对角的经纬度，共四个数字。",
  },
  "networks.box.size": { en: "The rectangle covers {size}.", zh: "矩形面积为 {size}。" },
  "networks.box.corners": { en: "South, west, north, east", zh: "南、西、北、东边界" },
  "networks.box.download": { en: "Download this area", zh: "下载此区域" },
  "networks.box.unnamed": { en: "the rectangle", zh: "矩形区域" },

  "networks.file.choose": { en: "Choose a file, or drop it on the page", zh: "选择文件，或拖放到页面上" },
  "networks.file.formats": {
    en: "OpenStreetMap, Overpass or Esri JSON, GeoJSON, GraphML, GeoPackage, GeoParquet (Overture), or a shapefile: zipped, or all its files together",
    zh: "OpenStreetMap、Overpass 或 Esri JSON、GeoJSON、GraphML、GeoPackage、GeoParquet（Overture）或 Shapefile（压缩包，或同时选择全部文件）",
  },
  "networks.file.drop": {
    en: "Drop a road file to import it as a network",
    zh: "拖放道路文件，将其导入为路网",
  },
  "networks.file.options": { en: "Name and columns", zh: "名称与列" },
  "networks.file.columns": {
    en: "If the file has its own column names, say which column holds what.",
    zh: "如果文件使用自己的列名，请指明各项数据所在的列。",
  },
  "networks.column.highway": { en: "Kind of road", zh: "道路等级" },
  "networks.column.name": { en: "Road name", zh: "道路名称" },
  "networks.column.maxspeed": { en: "Speed limit", zh: "限速" },
  "networks.column.oneway": { en: "One-way", zh: "单行方向" },
  "networks.file.rest": { en: "Only if the import asks for them:", zh: "仅在导入提示需要时填写：" },
  "networks.option.classes": { en: "Its kinds of road", zh: "道路等级对照" },
  "networks.option.layer": { en: "Layer", zh: "图层" },
  "networks.option.crs": { en: "Coordinates (CRS)", zh: "坐标系 (CRS)" },
  "networks.option.encoding": { en: "Text encoding", zh: "文字编码" },
  "networks.file.again": { en: "Import again with these options", zh: "用这些选项重新导入" },
  "networks.file.unknown": {
    en: "{name} is no road file. Use OpenStreetMap, GraphML, GeoPackage, GeoJSON, Esri JSON, GeoParquet or a shapefile.",
    zh: "{name} 不是道路文件。请使用 OpenStreetMap、GraphML、GeoPackage、GeoJSON、Esri JSON、GeoParquet 或 Shapefile。",
  },
  "networks.file.tooLarge": {
    en: "An upload may have {limit} MB. Use the command dtroute import for a larger file.",
    zh: "上传上限为 {limit} MB。更大的文件请使用 dtroute import 命令。",
  },

  "networks.download.running": { en: "Downloading {name}", zh: "正在下载 {name}" },
  "networks.import.running": { en: "Importing {name}", zh: "正在导入 {name}" },
  "networks.job.done": { en: "{name} is ready", zh: "{name} 已就绪" },
  "networks.job.failed": { en: "Could not add {name}", zh: "未能添加 {name}" },
  "networks.job.cancelled": { en: "Cancelled {name}", zh: "已取消 {name}" },
  "networks.nothingStored": { en: "Nothing was stored.", zh: "未保存任何内容。" },
  "networks.progress": { en: "Progress", zh: "进度" },
  "networks.cancel": { en: "Cancel", zh: "取消" },
  "networks.dismiss": { en: "Dismiss", zh: "关闭提示" },
  "networks.step.uploading": { en: "Sending the file…", zh: "正在上传文件…" },
  "networks.step.starting": { en: "Starting…", zh: "正在启动…" },
  "networks.step.queued": {
    en: "Waiting for another download: OpenStreetMap allows one at a time…",
    zh: "正在等待另一项下载完成：OpenStreetMap 同一时间只允许一项下载…",
  },
  "networks.step.resuming": { en: "Resuming from an earlier try…", zh: "正在从上次的进度继续…" },
  "networks.step.downloading": {
    en: "Fetching part {part} of {total} from {server}…",
    zh: "正在从 {server} 获取第 {part} 部分，共 {total} 部分…",
  },
  "networks.step.scenery": {
    en: "Fetching places and scenery: part {part} of {total}…",
    zh: "正在获取地点和地图要素：第 {part} 部分，共 {total} 部分…",
  },
  "networks.step.waiting": {
    en: "{server} is busy. Waiting to ask again…",
    zh: "{server} 繁忙，稍后将自动重试…",
  },
  "networks.step.retrying": {
    en: "{server} gave no whole answer. Waiting to ask again…",
    zh: "{server} 未返回完整结果，稍后将自动重试…",
  },
  "networks.countdown": { en: "{seconds} s", zh: "{seconds} 秒" },
  "networks.wayOut": {
    en: "Or run the command below on the map file from",
    zh: "也可以下载地图文件，再运行下面的命令。文件地址：",
  },
  "networks.step.reading": { en: "Reading the roads…", zh: "正在读取道路…" },
  "networks.step.building": { en: "Building the network…", zh: "正在构建路网…" },
  "networks.step.storing": { en: "Storing it…", zh: "正在保存…" },

  "networks.removedOpen": {
    en: "{removed} is removed, so the map shows {opened}.",
    zh: "已删除{removed}，现在显示{opened}。",
  },
  "networks.report.kept": {
    en: "Kept {length} of road, with {junctions} junctions.",
    zh: "保留了 {length} 道路，共 {junctions} 个路口。",
  },
  "networks.report.dropped": {
    en: "Lines left out: {count}. Why: {reasons}.",
    zh: "略去 {count} 条线，原因：{reasons}。",
  },
  "networks.report.others": { en: "others", zh: "其他" },
  "networks.report.notRoad": { en: "not a road", zh: "非道路" },
  "networks.report.assumed": {
    en: "On {percent}% of the length, the speed is assumed from the kind of road.",
    zh: "{percent}% 的里程没有限速数据，速度按道路等级估算。",
  },
  "networks.report.restrictions": {
    en: "Turn restrictions obeyed: {count}.",
    zh: "遵守 {count} 条转向限制。",
  },
  "networks.report.unusable": {
    en: "Turn restrictions left out: {count}. Why: {reasons}.",
    zh: "略去 {count} 条转向限制，原因：{reasons}。",
  },
  "networks.report.barriers": {
    en: "Barriers that block the road: {count}.",
    zh: "{count} 处路障阻断了道路。",
  },
  "networks.report.gaps": {
    en: "Roads cut where the data has gaps: {count}.",
    zh: "{count} 条道路在数据缺失处被断开。",
  },
  "networks.report.local": {
    en: "{length} of road is closed to through traffic.",
    zh: "有 {length} 道路仅供起点或终点在其上的行程使用。",
  },
  "networks.report.parts": {
    en: "The roads form {count} separate parts. Trips work within each.",
    zh: "道路分为 {count} 个互不相连的部分，可在各部分内规划行程。",
  },
  "networks.report.fragments": {
    en: "No trip starts or ends on {length} of cut-off fragments.",
    zh: "有 {length} 孤立路段不能作为起点或终点。",
  },
};
