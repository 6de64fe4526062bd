/**
 * The server's sentences in Chinese, by their English. In the English, `{}` stands for any text. In the Chinese, `{1}` is the
 * first such text as it is, and `[1]` is that text worded by this table. tests/test_error_texts.py finds any that is missing.
 * @type {Record<string, string>}
 */
export const SENTENCES_ZH = {
  // routing/batch
  "Trips need the columns from and to, or from_lat, from_lon, to_lat and to_lon.":
    "行程表须有 from 和 to 列，或 from_lat、from_lon、to_lat 和 to_lon 列。",
  "The table has both {} and {}.": "表格同时有 {1} 和 {2}。",
  "Keep one.": "请只保留一个。",
  "The table needs both {} and {}.": "表格须同时有 {1} 和 {2}。",
  "The column {} is read as {}.": "{1} 列按 {2} 读取。",
  "The column {} is used only with a departure or an arrival that has no date, such as 08:30.":
    "{1} 列仅用于不带日期的出发或到达时间，例如 08:30。",
  "The table has none.": "表格中没有这样的时间。",
  "The table has no column {}.": "表格缺少 {1} 列。",
  "It is empty.": "单元格为空。",
  "The row has no via point for this window.": "此行没有与该时间窗对应的途经点。",
  "{} is a bare number: format the cell as a date and time.":
    "{1} 只是一个数字。请将单元格设为日期和时间格式。",
  "If the column is not the time of {}, give it another name.":
    "如果此列不是出发或到达的时间，请改用其他列名。",
  "It is empty, so {} has no day.": "单元格为空，因此 {1} 缺少日期。",
  "A list of places needs the column place, or lat and lon.": "地点列表须有 place 列，或 lat 和 lon 列。",
  "The table has no column place.": "表格缺少 place 列。",
  "The table has no places below its header.": "表头下没有任何地点。",
  "Give a file's path, a DataFrame or a list of rows, not {}.":
    "请提供文件路径、DataFrame 或行的列表，而不是 {1}。",
  "{} is no row: give a dict, LatLon(lat=..., lon=...) or 'LAT,LON'.":
    "{1} 不是一行数据。请提供字典、LatLon 或“纬度,经度”。",
  "{} rows cannot be used.": "有 {1} 行无法使用。",
  "The other bad lines are {}.": "其他有问题的行：{1}。",
  "That is {} pairs, and a file may have {}: split a list.": "共 {1} 对，而一个文件最多 {2} 对。请拆分列表。",

  // routing/calibration
  "{}: {}": "[1]：[2]",
  "A driven day is a plan's sheet of stops, with real_arrival filled in.":
    "请在计划的站点表中，把实际到达时间填入 real_arrival 列。",
  "A leg needs the real_arrival of two stops of one vehicle.":
    "同一辆车至少须有两个站点填写了 real_arrival。",
  "The column {} is empty.": "{1} 列为空。",
  "Line {}: the plan does not say when and where this stop is served.":
    "第 {1} 行：计划中没有该站点的时间和位置。",
  "It is before the arrival.": "它早于到达时间。",
  "It is over 6 hours off.": "它相差超过 6 小时。",
  "Use the 24-hour clock, or add the date.": "请使用 24 小时制，或加上日期。",
  "There is no trip below the header.": "表头下没有任何行程。",
  "Are these trips on {}, with latitude before longitude?": "这些行程是否在 {1} 上？纬度是否写在经度前面？",
  "Check the unit: duration_s is seconds, duration minutes.":
    "请检查单位：duration_s 是秒，duration 是分钟。",
  "No trip can be used: {}.": "没有可用的行程。",
  "Recorded trips need the columns from, to, depart, and duration_s, duration_min or arrive.":
    "行程记录须有 from、to、depart 列，以及 duration_s、duration_min 或 arrive 列。",
  "The table has no departure.": "表格缺少出发时间。",
  "The table has no duration.": "表格缺少用时。",
  "Line {}: it has no duration.": "第 {1} 行缺少用时。",
  "Line {}: it has no departure.": "第 {1} 行缺少出发时间。",
  "It is not after the departure.": "该时间不晚于出发时间。",
  "A duration must be from a second to a week.": "用时须在一秒到一周之间。",
  "A GPX file may have {} MiB.": "GPX 文件最大为 {1} MiB。",
  "Split it.": "请拆分。",
  "It declares XML entities, which GPX has no use for.": "文件声明了 XML 实体，GPX 不需要它们。",
  "It is not valid GPX ({}).": "不是有效的 GPX 文件。",
  "It has no track.": "文件中没有轨迹。",
  "A planned route has no times: export a recording.": "规划的路线不含时间，请导出实际记录的轨迹。",
  "Its points have no times.": "轨迹点没有时间。",

  // routing/demo
  "{} has no junction {}.": "{1} 中没有路口 {2}。",
  "The trip has no leg {}: its legs are 0 to {}.": "行程没有第 {1} 段，只有第 0 到 {2} 段。",
  "The tree has over {} edges, too many to draw: try a shorter trip.":
    "树的边超过 {1} 条，无法绘制。请缩短行程。",

  // routing/dt
  "The search needs more than its budget of {} {}.": "需要比较的路线太多。请缩短行程，或减少途经点。",
  "The search has over {} candidates for dt nodes waiting.": "搜索中等待处理的候选 dt 节点超过 {1} 个。",
  "The best routes have over {} edges in all: try a nearer destination.":
    "最优路线共有超过 {1} 条边。请选择较近的终点。",
  "The search needs over {} dt nodes round one end of the route.":
    "路线一端附近的搜索需要超过 {1} 个 dt 节点。",

  // routing
  "{} is not a {}, as it could be minutes or hours: write {}.":
    "{1} 可能是分秒，也可能是时分。请写上单位，例如 1h30 或 1min30s。",
  "{} is not a {}: write it as 45min, 1h30 or 2700s.": "{1} 不是时长。请写成 45min、1h30 或 2700s。",
  "Cannot write to {}: {}.": "无法写入 {1}：{2}。",
  "{} is nested more than {} levels deep.": "数据的嵌套超过 {2} 层。",

  // routing/fleet
  "The table has the parts 0 to {}, not {}.": "表格只有第 0 到 {1} 部分，没有第 {2} 部分。",
  "No route joins its points.": "此行程的各点之间没有路线。",
  "The scenario cuts it off.": "该方案使此行程无路可走。",
  "It has a route only under the scenario.": "此行程只有在该方案下才有路线。",
  "Stop {}, {}, closes at {}, and cannot be reached by then: too tight by {}.":
    "途经点 {1}（{2}）的时间窗在 {3} 结束，无法按时到达：差 {4}。",
  "A fleet may have {} trips, not {}: use dtroute batch.":
    "车队最多包含 {1} 个行程，现有 {2} 个。请使用 dtroute batch。",

  // routing/importing
  "Left out: {}.": "已略去：{1}。",
  "{} has no roads that a car may use.": "{1} 中没有汽车可通行的道路。",
  "There is no file {}.": "没有文件 {1}。",
  "{} is a folder: name a file in it, such as the .shp of a shapefile.":
    "{1} 是文件夹。请指定其中的文件，例如 shapefile 的 .shp。",
  "{} is no road file: its name must end in {}.": "{1} 不是道路文件，扩展名须为 {2}。",
  "{} cannot be read: {}.": "无法读取 {1}：{2}。",
  "{} has no roads in that area, at latitudes {} to {} and longitudes {} to {}.":
    "{1} 在该区域（纬度 {2} 到 {3}，经度 {4} 到 {5}）没有道路。",
  "{} has no values in a column {}.": "{1} 的 {2} 列没有任何值。",
  "Its columns: {}.": "现有的列：{1}。",
  "{} is no road class.": "{1} 不是道路等级。",
  "Choose from {}.": "可选：{1}。",
  "No line has a highway property, so all are roads of unknown class: see --column and --class.":
    "没有线要素带有 highway 属性，因此全部视为等级未知的道路。可在导入选项中指定列和等级。",
  "Took speed limits from the column {}, in {}.": "限速取自 {1} 列，单位为 [2]。",
  "Took the one-way streets from the column {}.": "单行道取自 {1} 列。",
  "The {} column holds only T and F, which are taken as true and false.":
    "{1} 列只含 T 和 F，分别视为“是”和“否”。",
  "N in the column {} is taken as open both ways, not as closed.": "{1} 列中的 N 视为双向通行，而不是封闭。",
  "Passed over unknown values of {}: {}.": "已忽略 {1} 中的未知值：{2}。",
  "To use one, import with --column maxspeed=COLUMN or --column oneway=COLUMN.":
    "如需使用，请在导入时指定 --column maxspeed=列名 或 --column oneway=列名。",
  "Did not use these columns: {}.": "未使用这些列：{1}。",
  "Made {} two-way edges one-way, as they are motorways or circular junctions.":
    "已将 {1} 条双向边改为单行，因为它们是高速公路或环形路口。",
  "Lines with true curves are left out: export them as plain lines.":
    "已略去含真曲线的线要素。请将其导出为普通折线。",
  "Cut the lines at positions that are not numbers ({}).": "已在坐标不是数字的位置截断线要素（{1} 处）。",
  "Kept the source's own travel times, which may rest on speeds that it assumed.":
    "保留了数据源自带的行驶时间，这些时间可能基于其假定的速度。",
  "Kept lines apart where they share a point but pass at other levels ({}).":
    "共用一点但处于不同层的线要素未予连接（{1} 处）。",
  "{} is not GeoJSON, Esri JSON or Overpass JSON: it needs lines of positions.":
    "{1} 不是 GeoJSON、Esri JSON 或 Overpass JSON：须含有由坐标组成的线。",
  "See feature {}.": "请查看第 {1} 个要素。",
  "{} is incomplete: Overpass gave up part-way.": "{1} 不完整：Overpass 中途停止。",
  "Download it again.": "请重新下载。",
  "The ways in {} have no positions: end the query with `out geom;`.":
    "{1} 中的道路没有坐标。请以 `out geom;` 结束查询。",
  "{} is not in UTF-8: save it again with that encoding.": "{1} 不是 UTF-8 编码。请以 UTF-8 重新保存。",
  "{} is empty.": "{1} 是空的。",
  "{} is damaged, cut short or not GeoJSON ({}).": "{1} 已损坏、不完整，或不是 GeoJSON。",
  "{} only links to its coordinate system: name it, as in --crs EPSG:32651.":
    "{1} 只给出了坐标系的链接。请填写其代码，例如 EPSG:32651。",
  "GeoJSON has no geometry of the type {}.": "GeoJSON 没有 {1} 这种几何类型。",
  "{} is no GeoPackage.": "{1} 不是 GeoPackage。",
  "{} is no shapefile.": "{1} 不是 shapefile。",
  "{} is no Parquet file.": "{1} 不是 Parquet 文件。",
  "{} is damaged, cut short or no GeoPackage ({}).": "{1} 已损坏、不完整，或不是 GeoPackage。",
  "Read the layer {}.": "已读取图层 {1}。",
  "{} has computed columns: export the roads to a new GeoPackage.":
    "{1} 含有计算列。请将道路导出到新的 GeoPackage。",
  "{} has only views or virtual tables: export the roads to a new GeoPackage.":
    "{1} 只有视图或虚拟表。请将道路导出到新的 GeoPackage。",
  "The nodes of {} have no coordinates x and y, as in a Gephi export: {}.":
    "{1} 的节点没有 x 和 y 坐标，可能是为 Gephi 导出的。请用 osmnx.save_graphml 保存，不要加 gephi=True。",
  "An edge of {} has a geometry that is no line: {}.": "{1} 中有一条边的几何形状不是线：{2}。",
  "{} declares XML entities, which GraphML has no need of.": "{1} 声明了 XML 实体，GraphML 不需要它们。",
  "{} is damaged, cut short or not GraphML ({}).": "{1} 已损坏、不完整，或不是 GraphML。",
  "{} has no single layer {}.": "{1} 中没有唯一名为 {2} 的图层。",
  "Its layers: {}.": "现有图层：{1}。",
  "{} has no layer of lines.": "{1} 中没有线图层。",
  "{} has several layers of lines: choose one with --layer from {}.":
    "{1} 有多个线图层，请指定其中之一：{2}。",
  "The text in {} is not {}: name its --encoding.": "{1} 的文字不是 {2} 编码。请指定编码，例如 GBK。",
  "{} is damaged or cut short ({}).": "{1} 已损坏或不完整。",
  "{} is a table without shapes.": "{1} 是不含几何形状的表。",
  "Joined line ends to a line within {} m that they did not meet ({}).":
    "已将相距 {1} 米以内却未相接的线端连到邻近的线上（{2} 处）。",
  "Left loose the line ends that stop up to {} m short of another line ({}).":
    "距其他线不足 {1} 米而未相接的线端保持断开（{2} 处）。",
  "Took lines that cross with no shared point as overpasses ({}).":
    "相交但没有公共点的线视为立体交叉（{1} 处）。",
  "{} is OpenStreetMap data, which has no layers, columns or other options.":
    "{1} 是 OpenStreetMap 数据，不需要图层、列等选项。",
  "Cannot write to {} to unpack {} ({}).": "无法写入 {1} 以解压 {2}（{3}）。",
  "{} is damaged, cut short or no OpenStreetMap file ({}).":
    "{1} 已损坏、不完整，或不是 OpenStreetMap 文件。",
  "A segment of {} does not follow Overture's schema ({}).": "{1} 中有路段不符合 Overture 的格式（{2}）。",
  "The service sent only {} features, so roads are missing and routes may be wrong.":
    "服务只返回了部分要素（[1]），因此道路不全，路线可能有误。",
  "Download the whole layer, or join all its pages in one file.":
    "请下载整个图层，或将所有分页合并为一个文件。",
  "{} has no shapes as WKB: save it as GeoParquet 1.0.":
    "{1} 没有 WKB 格式的几何形状。请保存为 GeoParquet 1.0。",
  "{} is damaged, cut short or not GeoParquet ({}).": "{1} 已损坏、不完整，或不是 GeoParquet。",
  "The coordinate system of {} has no code: name it, as in --crs EPSG:32651.":
    "{1} 的坐标系没有代码。请填写代码，例如 EPSG:32651。",
  "The coordinate system of {} refers to another file: use an EPSG code.":
    "{1} 的坐标系引用了其他文件。请使用 EPSG 代码。",
  "The positions have latitude first, so the axes were swapped back.": "坐标的纬度在前，已对调两个坐标轴。",
  "The positions in {} are not {}: {}.": "无法确定 {1} 的坐标系。请填写其代码，例如 EPSG:32651。",
  "The coordinate system {} of {} is unknown: {}.":
    "无法识别 {2} 的坐标系 {1}。请填写其代码，例如 EPSG:32651。",
  "Read as TIGER roads, which tell no one-way streets: even freeways and ramps run both ways.":
    "已按 TIGER 道路读取。该数据不含单行信息，高速公路和匝道也视为双向。",
  "The costs are not used as lengths or times.": "其中的代价未用作长度或时间。",
  "{} lacks its {}: keep the parts together, or zip them.":
    "{1} 缺少 [2]。请一并选择这些文件，或打包为 zip。",
  "{} is no known encoding: try UTF-8, GBK or CP1252.": "没有 {1} 这种编码。请尝试 UTF-8、GBK 或 CP1252。",
  "There is no .prj file, so positions are taken as WGS 84.": "没有 .prj 文件，坐标按 WGS 84 处理。",
  "There is no .cpg file.": "没有 .cpg 文件。",
  "If names look wrong, give --encoding, such as GBK.": "如果名称显示有误，请指定编码，例如 GBK。",
  "The {} of {} is damaged or cut short.": "{2} 的 {1} 文件已损坏或不完整。",
  "{} is over {} MB: clip it to a smaller area.": "{1} 超过 {2} MB。请裁剪到较小的区域。",
  "Cannot write to {} to unpack {}: {}.": "无法写入 {1} 以解压 {2}：{3}。",
  "{} unpacks to over {}, the limit for a file of its size.": "{1} 解压后超过 {2}，这是此大小文件的上限。",
  "This is a history file, so only the last version of each thing is used.":
    "这是历史文件，每个对象只使用最新版本。",
  "Left out what the file marks as deleted ({}).": "已略去文件中标记为删除的对象（{1} 个）。",
  "{} is damaged, cut short or no zip file.": "{1} 已损坏、不完整，或不是 zip 文件。",
  "Read the shapefile {}.": "已读取 shapefile {1}。",
  "{} needs a password: unpack it first.": "{1} 有密码，请先解压。",
  "{} is packed in an unusual way: zip it again with plain deflate.":
    "{1} 的压缩方式不常见。请用普通的 deflate 重新压缩。",
  "{} must hold a shapefile or one GeoPackage.": "{1} 中须有一个 shapefile 或 GeoPackage。",
  "Unpack other road files first.": "其他道路文件请先解压。",

  // routing/legs
  "There are over {} ways over the minor roads at {}.": "{2} 处经内部道路的走法超过 {1} 种。",

  // routing/networks
  "The network {} was stored by a newer dtroute: upgrade to open it.":
    "路网 {1} 由较新版本的 dtroute 保存，请升级后再打开。",
  "The stored network {} cannot be read: {}.": "无法读取路网 {1}：{2}。",
  "The stored network {} is damaged or cut short: {}.": "路网 {1} 已损坏或不完整。请删除后重新导入或下载。",
  "{} covers {} km², and the limit is {}: {}.":
    "{1} 有 {2} 平方公里，上限为 {3}。请选择较小的区域，或导入 .osm.pbf 文件。",
  "{} spans more than {} degrees: {}.": "{1} 的跨度超过 {2} 度。请选择较小的区域，或导入 .osm.pbf 文件。",
  "There is no preset named {}.": "没有名为 {1} 的预设区域。",
  "The box has no area: give two opposite corners.": "矩形没有面积。请给出两个对角。",
  "{} is not a box: write SOUTH,WEST,NORTH,EAST in degrees.": "{1} 不是矩形。请按“南,西,北,东”填写度数。",
  "No place matches {}: check the spelling, or add the country.":
    "没有与 {1} 匹配的地点。请检查拼写，或加上国家名称。",
  "OpenStreetMap has {} only as a point or a line, not as an area: search for its district or municipality, or download a box round it.":
    "{1} 在 OpenStreetMap 中只是点或线。请搜索其所在区县，或绘制矩形。",
  "That place is no longer among the matches: search again.": "该地点已不在搜索结果中，请重新搜索。",
  "The roads are whole, but {} are missing.": "道路完整，但缺少[1]。",
  "Over {} km², house numbers are not downloaded: an extract has them.":
    "区域超过 {1} 平方公里时不下载门牌号。数据提取文件中含有门牌号。",
  "The map data are as of {}.": "地图数据截至 {1}。",
  "The server was {} days behind: for newer data, set {} to another.":
    "该服务器的数据滞后 {1} 天。如需较新的数据，请将 {2} 设为其他服务器。",
  "Give a place name of 1 to {} characters.": "地名须为 1 到 {1} 个字符。",
  "{} is busy: try again in a minute.": "{1} 繁忙，请一分钟后重试。",
  "{} has had this query too often: try again in a few minutes.": "{1} 收到相同的请求过多，请几分钟后重试。",
  "Overpass gave up part-way ({}): try again later, or choose a smaller area.":
    "Overpass 中途停止，未返回完整结果。请稍后重试，或缩小区域。",
  "{} is busy: try again later, or set {}.": "{1} 繁忙。请稍后重试，或设置 {2}。",
  "Too many place searches at once: try again in a few seconds.": "同时进行的地点搜索过多，请几秒后重试。",
  "The area is so scattered that it needs over {} tiles.": "该区域过于分散，需要超过 {1} 个分块。",
  "No answer from {} through the proxy {}: check that the proxy is running, or change it in HTTPS_PROXY, ALL_PROXY or the system's settings.":
    "无法通过代理 {2} 连接 {1}。请确认代理正在运行，或在 HTTPS_PROXY、ALL_PROXY 或系统设置中更改。",
  "No answer from {}: check the connection, or set {}.": "无法连接 {1}。请检查网络，或设置 {2}。",
  "{} refuses the request (status {}): set {} to another server.":
    "{1} 拒绝了请求（状态码 {2}）。请将 {3} 设为其他服务器。",
  "{} {}: try again later, or set {}.": "OpenStreetMap 的服务器未返回可用的结果。请稍后重试，或设置 {3}。",
  "{} must be a web address, such as {}.": "{1} 须为网址，例如 {2}。",
  "Nothing can be downloaded with --offline, as {} is at {}.":
    "服务器以离线模式运行，无法访问位于 {2} 的 {1}。",
  "Cannot write to the data folder: {}.": "无法写入数据文件夹：{1}。",
  "OpenStreetMap has no roads in {}: choose another or a larger area.":
    "OpenStreetMap 在 {1} 没有道路。请另选区域，或扩大范围。",
  "The {} failed: {}.": "[1]失败：{2}。",
  "Another network is named {}: choose a new name, or remove it.":
    "已有路网名为 {1}。请另选名称，或先删除它。",
  "The download was cancelled.": "下载已取消。",
  "An import may have {} files, not {}.": "一次最多导入 {1} 个文件，现有 {2} 个。",
  "These are {} road files: import one at a time.": "共有 {1} 个道路文件，请每次导入一个。",
  "There is no road file: choose one, or a shapefile's .shp together with its other files.":
    "没有道路文件。请选择一个，shapefile 须连同其附属文件。",
  "The upload cannot be kept: {}.": "无法保存上传的文件：{1}。",
  "The {} was cut short when dtroute stopped: try again.": "dtroute 停止时[1]被中断，请重试。",
  "There is no job {}.": "没有任务 {1}。",
  "Job {} is from a newer release of dtroute.": "任务 {1} 来自较新版本的 dtroute。",
  "The record of job {} is damaged.": "任务 {1} 的记录已损坏。",
  "A network named {} is being made already: wait for it.": "正在生成名为 {1} 的路网，请等待其完成。",
  "{} downloads or imports are running: wait, or cancel one.":
    "有 {1} 个下载或导入正在进行。请等待，或取消其中一个。",
  "The {} took over {} hours.": "[1]耗时超过 {2} 小时。",
  "The {}'s process crashed or was killed, perhaps for lack of memory.":
    "[1]进程崩溃或被终止，可能是内存不足。",
  "The {} could not go on: {}": "[1]无法继续：[2]",
  "A network needs a name that is not empty.": "路网名称不能为空。",
  "A network's name may have {} characters, not {}.": "路网名称最多 {1} 个字符，现有 {2} 个。",
  "The name {} holds a line break or another control character.": "名称 {1} 含有换行或其他控制字符。",
  "{} is the built-in network: choose another name.": "{1} 是内置路网，请另选名称。",
  "{} is built in, and cannot be removed.": "{1} 是内置的，不能删除。",
  "The network {} cannot be removed: {}.": "无法删除路网 {1}：{2}。",
  "There is no network named {}.": "没有名为 {1} 的路网。",

  // routing/output
  "No route meets the limit, so there is none to open.": "没有路线满足时间上限，因此无法打开。",
  "The hours of the day need a departure or an arrival.": "查看全天各时段需要出发时间或到达时间。",
  "The front has {} routes, and GeoJSON takes {}: use CSV.":
    "共有 {1} 条最优路线，而 GeoJSON 最多 {2} 条。请使用 CSV。",
  "The front's lines have over {} points, too many for GeoJSON: use CSV.":
    "最优路线的坐标点超过 {1} 个，GeoJSON 无法容纳。请使用 CSV。",
  "The best routes have over {} pieces to draw: try a shorter trip.":
    "最优路线有超过 {1} 段需要绘制。请缩短行程。",

  // routing/places
  "{} may be any of {} places: {}.": "有 {2} 个地点叫 {1}：[3]。",
  "Add the town after a comma, or give the coordinates.": "请在逗号后加上城镇名，或填写坐标。",
  "Did you mean {}?": "是否想写 [1]？",
  "Give a name, or coordinates such as 31.62,121.4.": "请填写地名，或坐标，例如 31.62,121.4。",
  "{} is not a position, nor the name of a place in {}.": "{1} 既不是坐标，也不是此路网中的地名。",
  "{} is taken to be {}.": "{1} 按 [2] 处理。",
  "The map has no {}, so the house may be up to {} away.": "地图上没有[1]，实际位置可能相差 {2}。",
  "That is the middle of {} of road.": "所取位置是一段长 {1} 的道路的中点。",
  "The map has no {}, so this may be in another town.": "地图上没有[1]，该地点可能在其他城镇。",
  "Not checked: {}.": "未核对：{1}。",

  // routing/reach
  "The layer {} needs {}.": "图层 {1} 缺少所需的输入（{2}）。",
  "{} is no layer: choose from {}.": "没有图层 {1}。可选：{2}。",
  "A band's time must be more than 0 and at most {} seconds, not {}.":
    "时间带须大于 0 且不超过 {1} 秒，不能是 {2}。",
  "Give the times of 1 to {} bands, not {}.": "请给出 1 到 {1} 个时间带，现有 {2} 个。",
  "Reach takes {} places at most, not {}.": "可达范围最多使用 {1} 个地点，现有 {2} 个。",
  "Reach goes by time alone, and takes no budget.": "可达范围只按时间计算，不使用其他上限。",
  "Reach takes a departure, and no arrival: the bands say how long the way takes.":
    "可达范围只接受出发时间，不接受到达时间：时间带已表示路上的用时。",
  "The list has no places.": "列表中没有地点。",
  "A weight cannot be negative, as {} is.": "权重不能为负数，现为 {1}。",

  // routing/roads
  "{} is not a position: latitude and longitude must be finite numbers.":
    "{1} 不是坐标：纬度和经度须为有限的数字。",
  "Latitude and longitude look swapped: latitude comes first.": "纬度和经度似乎写反了：纬度应在前。",
  "Latitude {} is not between -90 and 90.": "纬度 {1} 不在 -90 到 90 之间。",
  "Longitude {} is not between -180 and 180.": "经度 {1} 不在 -180 到 180 之间。",
  "{} is not a position: give latitude and longitude, as in 31.62,121.4.":
    "{1} 不是坐标。请按“纬度,经度”填写，例如 31.62,121.4。",
  "{} is no datum: give wgs84, gcj02 (Amap, Tencent) or bd09 (Baidu).":
    "{1} 不是坐标系。请填写 wgs84、gcj02（高德、腾讯）或 bd09（百度）。",
  "{} is not a position: it needs one of N and S, and one of E and W.":
    "{1} 不是坐标：须有一个纬度（N、S）和一个经度（E、W）。",
  "{} is no latitude.": "{1} 不是纬度。",
  "{} is no longitude.": "{1} 不是经度。",
  "{}°{}'{} is not an angle: minutes and seconds end at 60.": "{1}°{2}'{3} 不是角度：分和秒不能大于 60。",
  "Links to {} are not read: copy the place's coordinates, as LAT,LON.":
    "无法读取 {1} 的链接。请复制该地点的坐标。",
  "The link shows a route, not one position: give a link to each of its points.":
    "该链接是一条路线。请分别粘贴各个地点的链接。",
  "The link to {} holds no position.": "这条 {1} 链接不含坐标。",
  "Open it, and copy its full address.": "请先打开它，再复制完整地址。",
  "{} is not in WGS 84.": "{1} 不是 WGS 84 坐标。",
  "{} holds no position: write geo:LAT,LON.": "{1} 不含坐标。请写成 geo:纬度,经度。",
  "{} is {} km from the nearest road of {}.": "{1} 距最近的道路 {2} 公里。",
  "Latitude and longitude look swapped: try {}.": "纬度和经度似乎写反了，请尝试 {1}。",
  "If the position is right, import the road file with --swap-axes.":
    "如果坐标无误，请以 --swap-axes 导入道路文件。",
  "The junctions of {} have over {} turns to time.": "{1} 的路口有超过 {2} 个转向需要计时。",

  // routing/rounds
  "No road that its vehicle may drive leads there and on to the round's end.":
    "没有其车辆可走的道路通往该处并到达线路终点。",
  "Its load is more than any vehicle that may serve it can carry.": "货量超过所有可用车辆的载重。",
  "No vehicle can be there before its window closes.": "没有车辆能在时间窗结束前到达。",
  "No vehicle can serve it and be back before the shift ends.": "没有车辆能完成此站并在班次结束前返回。",
  "No vehicle has the time or the room left for it.": "车辆已没有剩余的时间或载重。",
  "No vehicle can serve it, take its break and be back before the shift ends.":
    "没有车辆能完成此站、休息，并在班次结束前返回。",
  "The search was stopped, so a cheaper plan may well exist.": "搜索已中止，可能还有成本更低的计划。",
  "It is in no round.": "此站不在任何线路中。",
  "An order names a vehicle or a stop that the day does not have.": "顺序中有此日程没有的车辆或站点。",
  "The orders have one stop twice.": "顺序中有一个站点出现了两次。",
  "A day may have {} stops, not {}: split it by area.":
    "一个日程最多 {1} 个站点，现有 {2} 个。请按区域拆分。",
  "It has no position.": "没有位置。",
  "{} must be from 0 to {}.": "{1} 须在 0 到 {2} 之间。",
  "{} must be a whole number from {} to {}.": "{1} 须为 {2} 到 {3} 之间的整数。",
  "{} is longer than a day.": "{1} 超过一天。",
  "Line {} holds totals, and is not used.": "第 {1} 行是合计，未使用。",
  "The option only: write HEADER=VALUE, as in Region=North, not {}.":
    "选项 only：请写成“表头=值”，例如 Region=North，而不是 {1}。",
  "The option only: no sheet has a column {}.": "选项 only：没有工作表含有 {1} 列。",
  "The option only: the column {} is given twice.": "选项 only：{1} 列出现了两次。",
  "No row has {} as its {}.": "没有哪一行的 {2} 是 {1}。",
  "There are {}.": "现有：{1}。",
  "It holds {} days: {}.": "表中含有 {1} 天：{2}。",
  "Choose one with the option date.": "请选择其中一个日期。",
  "The day {} must be between the years {} and {}.": "日期 {1} 须在 {2} 年到 {3} 年之间。",
  "No row is for {}.": "没有 {1} 的行。",
  "Its days are {}.": "表中的日期：{1}。",
  "Rows that are for other days than {}, and are not used: {}.": "有 {2} 行不属于 {1}，未使用。",
  "A sheet of stops needs the column place, or lat and lon.": "站点表须有 place 列，或 lat 和 lon 列。",
  "A sheet of vehicles has columns such as name, capacity and shift.":
    "车辆表应有 name、capacity、shift 等列。",
  "It has no stops.": "没有任何站点。",
  "A column of the fleet is named, but there is no sheet of vehicles.": "指定了车队的列，但没有车辆表。",
  "It has no rows.": "没有任何数据行。",
  "It has more than the {} stops that one plan may have.": "站点超过一个计划的上限 {1} 个。",
  "Split it by area or by depot, or choose some rows with the option only.":
    "请按区域或仓库拆分，或用选项 only 选取部分行。",
  "There is no vehicle {}.": "没有车辆 {1}。",
  "Today's plan is timed without the vehicles that are not in the fleet: {}.":
    "现行计划的计时不含车队中没有的车辆：{1}。",
  "The row {} is read as a depot, and no vehicle starts there.": "{1} 一行被视为仓库，但没有车辆从那里出发。",
  "{} is a date, and not a window.": "{1} 是日期，不是时间窗。",
  "If a spreadsheet made it of 9-11, write 09:00-11:00.":
    "如果是电子表格把 9-11 变成了日期，请写成 09:00-11:00。",
  "The shift ends before it starts.": "班次的结束早于开始。",
  "{} is not a break: give its length and when it may start, as 45@11:30-13:30.":
    "{1} 不是休息安排。请给出时长和可以开始的时段，例如 45@11:30-13:30。",
  "{} is far from the day that is planned, {}.": "{1} 与所规划的日期 {2} 相差太远。",
  "{} may be a clock time or minutes after midnight: write 09:00, or put min in the header.":
    "{1} 可能是时刻，也可能是零点后的分钟数。请写成 09:00，或在表头注明 min。",
  "{} is no time of day.": "{1} 不是时刻。",
  "The language must be {}, not {}.": "语言须为 [1]，不能是 {2}。",
  "The option {}: {}": "选项 {1}：[2]",
  "It must be more than 0 and at most {} seconds.": "须大于 0 且不超过 {1} 秒。",
  "Line {}, a depot: {}": "第 {1} 行（仓库）：[2]",
  "Say where the vehicles start: give a depot, or add a row named Depot to the stops.":
    "请指定车辆的出发地：填写仓库，或在站点表中加一行“仓库”。",
  "The sheet says how many vehicles there are: leave out the option vehicles.":
    "车辆表已给出车辆数，请不要再填写车辆数。",
  "It has {} vehicles, and may have from 1 to {}.": "表中有 {1} 辆车，须为 1 到 {2} 辆。",
  "It has no known column.": "没有可识别的列。",
  "Line {}: an earlier vehicle is named {} too.": "第 {1} 行：前面已有车辆名为 {2}。",
  "If the sheet holds several days, choose one with the option date or only.":
    "如果表中含有多天，请用选项 date 或 only 选择一天。",
  "It has over {} vehicles.": "车辆超过 {1} 辆。",
  "Line {}: the vehicle has no start, and there is no depot.": "第 {1} 行：车辆没有出发地，也没有仓库。",
  "Line {}: {}": "第 {1} 行：[2]",
  "This network has too few roads for a sample day.": "此路网的道路太少，无法生成示例日程。",
  "A day has no option {}.": "日程没有选项 {1}。",
  "A day may have {} vehicles.": "一个日程最多 {1} 辆车。",
  "This day was saved by a newer dtroute: upgrade to open it.":
    "此日程由更新版本的 dtroute 保存。请升级后再打开。",
  "This is not a day that dtroute saved.": "这不是 dtroute 保存的日程。",

  // routing/scenarios
  "Cannot write to {}: make its folder writable, or set DTROUTE_HOME to another.":
    "无法写入 {1}。请使其文件夹可写，或将 DTROUTE_HOME 设为其他文件夹。",
  "{} is damaged.": "{1} 已损坏。",
  "Restore it from a backup, or move it away to start with no scenarios.":
    "请从备份恢复，或将其移走，从没有方案的状态重新开始。",
  "{} is locked by another program.": "{1} 被其他程序锁定。",
  "Close that, and try again.": "请关闭该程序后重试。",
  "Cannot write to {}: the disk is full.": "无法写入 {1}：磁盘已满。",
  "Cannot use {}: the disk is full or failing.": "无法使用 {1}：磁盘已满或出现故障。",
  "{} is from a newer release of dtroute.": "{1} 来自较新版本的 dtroute。",
  "Upgrade to open it.": "请升级后再打开。",
  "Cannot use {}: {}.": "无法使用 {1}：{2}。",
  "{} and from_node go together.": "{1} 和 from_node 须同时给出。",
  "{} goes only with {}.": "{1} 只能与 [2] 一起使用。",
  "{} must be forward or backward.": "{1} 须为 forward 或 backward。",
  "{} is no selector and no effect.": "{1} 既不是选路条件，也不是效果。",
  "A scenario may have {} edits, not {}.": "一个方案最多包含 {1} 项修改，现有 {2} 项。",
  "A scenario may have {} areas, not {}.": "一个方案最多包含 {1} 个区域，现有 {2} 个。",
  "This is no scenario file: it is not JSON ({}).": "这不是方案文件：内容不是 JSON。",
  "This scenario has format version {}, and this release reads up to version {}.":
    "此方案的格式版本为 {1}，当前版本最高支持 {2}。",
  "Upgrade dtroute.": "请升级 dtroute。",
  "This is no scenario file: it has no list of edits.": "这不是方案文件：没有修改列表。",
  "An edit is an object with one selector and one effect.": "每项修改须是含一个选路条件和一个效果的对象。",
  "Edit {}: {}": "第 {1} 项修改：[2]",
  "This scenario file has an unknown encoding.": "无法识别此方案文件的编码。",
  "Save it as UTF-8.": "请保存为 UTF-8。",
  "These edits take more room than a visitor has: make fewer, or ask the presenter.":
    "访客的存储空间不足。请减少修改，或联系演示者。",
  "Unnamed scenarios have filled their {} MiB.": "未命名的方案已占满 {1} MiB。",
  "Make room with `dtroute scenarios --clear-unnamed`, which keeps the saved ones.":
    "可用 `dtroute scenarios --clear-unnamed` 清理，已保存的方案不受影响。",
  "There is no scenario with the id {}.": "没有编号为 {1} 的方案。",
  "There is no scenario named {}.": "没有名为 {1} 的方案。",
  "Another scenario is already named {}.": "已有方案名为 {1}。",
  "A scenario's name has 1 to {} characters, and no control codes.":
    "方案名称须为 1 到 {1} 个字符，且不含控制字符。",
  "{} looks like a scenario's id.": "{1} 看起来像方案的编号。",
  "Choose another name.": "请另选名称。",
  "The table is read without {}, or it would be refused.": "读取表格时略去了 [1]，否则表格无法使用。",
  "{}: speed_limit_kmh is used, and not speed_kmh, which disagrees.":
    "[1]：speed_limit_kmh 与 speed_kmh 不一致，已采用前者。",
  "Write it as LINESTRING (LON LAT, LON LAT, ...).": "请写成 LINESTRING (经度 纬度, 经度 纬度, ...)。",
  "Edits need one of the columns osm_way_id, name, highway, or from_node with to_node, and one of speed_limit_kmh, speed_kmh, factor, time_s or closed.":
    "修改表须有 osm_way_id、name、highway 或 from_node 加 to_node 之一，以及 speed_limit_kmh、speed_kmh、factor、time_s 或 closed 之一。",
  "Beside {}, {} selects no roads.": "已有 {1} 时，[2] 不用于选择道路。",
  "The table has only the columns {}.": "表格只有这些列：{1}。",
  "A row has one {}, not {}.": "每行只能有一个[1]，不能同时有 [2]。",
  "It is empty, so the row has no {}.": "单元格为空，因此该行没有[1]。",
  "An edit has one {}, not {}.": "每项修改只能有一个[1]，不能同时有 [2]。",
  "An edit needs one {}: {}.": "每项修改须有一个[1]：{2}。",
  "{} must be an OpenStreetMap id, not {}.": "{1} 须为 OpenStreetMap 编号，不能是 {2}。",
  "{} must be text of 1 to {} characters.": "{1} 须为 1 到 {2} 个字符的文本。",
  "{} must be true or false, not {}.": "{1} 须为 true 或 false，不能是 {2}。",
  "{} must be true, or left out.": "{1} 须为 true，或不填。",
  "To shut a road, use closed.": "如需封闭道路，请使用 closed。",
  "{} must be {}, not {}.": "{1} 须为[2]，不能是 {3}。",
  "{} must be a list of {} to {} [lon, lat] points.": "{1} 须为 {2} 到 {3} 个“经度, 纬度”点的列表。",
  "{} has a point that is not on the earth: write [lon, lat] in degrees.":
    "{1} 中有不在地球上的点。请按“经度, 纬度”填写度数。",

  // routing/tables
  "{} is neither yes nor no.": "{1} 既不是“是”，也不是“否”。",
  "{} may mean {} or {}: write {} or {}0.": "{1} 可能是 {2}，也可能是 {3}。请写成 {4} 或 {5}0。",
  "{} is too large.": "{1} 太大。",
  "{} is not plainly an id: write its digits alone.": "{1} 不像是编号，请只写数字。",
  "{} is not an id, which is a whole number.": "{1} 不是有效的编号，编号须为整数。",
  "A spreadsheet has cut the id to {}, and its last digits are lost.":
    "编号被电子表格截断为 {1}，末几位已丢失。",
  "Enter it again in a column that is formatted as text.": "请将该列设为文本格式后重新输入。",
  "{} is too long for an id.": "{1} 太长，不是编号。",
  "{} is a spreadsheet's error, not a number.": "{1} 是电子表格的错误值，不是数字。",
  "A spreadsheet seems to have turned it into a date.": "电子表格似乎把它变成了日期。",
  "{} is not a number.": "{1} 不是数字。",
  "Line {}, column {}: {}": "第 {1} 行 {2} 列：[3]",
  "Save the file as CSV UTF-8 or as xlsx.": "请将文件另存为 CSV UTF-8 或 xlsx。",
  "Line {} is not in {}, as the rest of the file is.": "第 {1} 行不是 {2} 编码，与文件的其余部分不同。",
  "Line {} is not in UTF-8, and its encoding cannot be told.": "第 {1} 行不是 UTF-8 编码，也无法识别其编码。",
  "The table has over {} cells.": "表格超过 {1} 个单元格的上限。",
  "Line {}: a quotation mark opens a cell and does not close it at its end.":
    "第 {1} 行：单元格的引号没有闭合。",
  'Inside quotes, write a quotation mark as "".': '引号内的引号请写成 ""。',
  "{} is none of the columns {}.": "{1} 不是可用的列。可选：{2}。",
  "Line {}: columns {} and {} are both {}.": "第 {1} 行：第 {2} 列和第 {3} 列都表示 {4}，请只保留一列。",
  "The table has no column {} to read as {}.": "表格中没有可按 {2} 读取的 {1} 列。",
  "The column {} is not used: no other column needs it.": "未使用 {1} 列：没有其他列需要它。",
  "The column {} is not used: {} is read from {}.": "未使用 {1} 列：{2} 已从 {3} 列读取。",
  "The column {} is not used.": "未使用 {1} 列。",
  "Columns that are not used: {}.": "未使用的列：[1]。",
  "The workbook spans over {} cells, or holds too much text.": "工作簿超过 {1} 个单元格，或文字过多。",
  "A formula was never calculated.": "有公式从未计算。",
  "Open the workbook in a spreadsheet and save it again.": "请用电子表格软件打开并重新保存。",
  "The file is larger than {} MiB.": "文件超过 {1} MiB 的上限。",
  "The file is empty.": "文件是空的。",
  "The file is a web page or XML.": "这个文件是网页或 XML。",
  "Open it in a spreadsheet, and save it as xlsx or CSV.": "请用电子表格打开，另存为 xlsx 或 CSV。",
  "The workbook has no visible sheet.": "工作簿没有可见的工作表。",
  "The sheets {} and {} both hold a table.": "工作表 {1} 和 {2} 都含有表格。",
  "Hide or delete one.": "请隐藏或删除其中一个。",
  "The file has no header with a known column.": "找不到表头：没有可识别的列名。",
  "Line {} holds values, but lies above the header.": "第 {1} 行有数据，但位于表头上方。",
  "Move it below.": "请移到表头下方。",
  "The table has over {} rows.": "表格超过 {1} 行的上限。",
  "The workbook spans over {} cells.": "工作簿超过 {1} 个单元格的上限。",
  "Delete any far from the table.": "请删除远离表格的单元格。",
  "The workbook has over {} merged cells.": "工作簿的合并单元格超过 {1} 个。",
  "Line {}, column {}: the row has more cells than the header.": "第 {1} 行第 {2} 列：单元格比表头多。",
  "Put quotes around a value that contains {}.": "含 {1} 的内容请加引号。",
  "The workbook is damaged, or is not xlsx, xls or ods.": "工作簿已损坏，或不是 xlsx、xls、ods 格式。",
  "Save it again as xlsx or as CSV.": "请重新保存为 xlsx 或 CSV。",
  "The workbook unpacks to over {} MiB.": "工作簿解压后超过 {1} MiB。",
  "Save it as CSV.": "请保存为 CSV。",
  "The workbook declares XML entities, which no spreadsheet does.":
    "工作簿声明了 XML 实体，电子表格软件不会这样做。",
  "The workbook's cells hold over {} MiB of text.": "工作簿单元格中的文字超过 {1} MiB。",
  "Cell {} holds a formula that was never calculated.": "单元格 {1} 中的公式从未计算。",
  "A sheet holds {} rows at most: write CSV instead.": "一个工作表最多 {1} 行，请改用 CSV。",
  "The workbook has a password.": "工作簿设有密码。",
  "Save it without one.": "请去掉密码后另存。",

  // routing/traffic
  "The confidence must be a percentage, such as 90, not {}.": "把握须为百分数，例如 90，不能是 {1}。",
  "For {}, write {}.": "如指 {1}，请写 {2}。",
  "No route is certain to be in time.": "没有路线能保证准时。",
  "The confidence must be a percentage from {} to {}, not {}.": "把握须在 {1}% 到 {2}% 之间，不能是 {3}。",
  "The {} must be a datetime or text, not {}.": "时间须为日期时间或文本。",
  "The {} {} cannot be used: {}.": "[1] {2} 无法使用。请写成 2026-12-22T08:30 或 08:30。",
  "The day {} cannot be used: {}.": "日期 {1} 无法使用。请写成 2026-12-22。",
  "{} s is too long a time to put on the calendar.": "{1} 秒太长，超出日历的范围。",
  "{} is no vehicle: choose from {}.": "没有 {1} 这种车型。可选：{2}。",
  "The {} must be more than 0 and at most {} {}, not {}.": "车辆的[1]须大于 0 且不超过 {2} {3}，不能是 {4}。",
  "{} cannot be avoided: choose from {}.": "无法避开 {1}。可选：{2}。",
  "A traffic model needs {} hours for each kind of day.": "路况模型的每类日期须有 {1} 个小时的数据。",
  "A traffic model's {} must be from {} to {}, not {}.": "路况模型的 {1} 须在 {2} 到 {3} 之间，不能是 {4}。",
  "This traffic model has format version {}, and this release reads version {}.":
    "此路况模型的格式版本为 {1}，当前版本只支持 {2}。",
  "This is no traffic model: it is damaged or incomplete ({}).": "这不是路况模型，文件已损坏或不完整。",
  "The limit must be a number of seconds, zero or more, not {}.": "时间上限须为不小于零的秒数，不能是 {1}。",
  "{} is not used, as the trip has neither a departure nor an arrival.":
    "未使用[1]：它仅在设定出发或到达时间后生效。",
  "With a departure or an arrival, a trip may take {} days at most.":
    "设定出发或到达时间后，行程最长为 {1} 天。",
  "The arrival, {}, is before the departure, {}.": "到达时间 {1} 早于出发时间 {2}。",
  "The departure and the arrival are {} apart, which does not agree with the limit: give any two of the three.":
    "出发与到达相隔 {1}，与时间上限不一致。请只设定三者中的两项。",
  "A traffic model's name must be one line of 1 to {} characters.":
    "路况模型的名称须为 1 到 {1} 个字符，且不能换行。",
  "{} is kept for the built-in model and for ids: choose another name.": "{1} 是保留名称，请换一个。",
  "There is no traffic model {}.": "没有名为 {1} 的路况模型。",
  "There are: {}.": "现有：{1}。",
  "The traffic model {} cannot be read: {}.": "无法读取路况模型 {1}：[2]。",
  "The traffic model {} is damaged: calibrate it again.": "路况模型 {1} 已损坏，请重新校准。",
  "The zone {} is unknown, or may mean several.": "时区 {1} 未知，或有多种含义。",
  "Write it as UTC+1 or as Europe/Berlin.": "请写成 UTC+8 或 Asia/Shanghai。",

  // routing/trips
  "A budget covers too many legs for a network this large: use fewer via points.":
    "路网较大，其他上限涉及的路段过多。请减少途经点。",
  "{} has no budget: choose from {}, {}.": "不能为 {1} 设定上限。可选：{2}。",
  "The budget for {} is given twice.": "{1} 的上限给出了两次。",
  "The budget for {} must be {}, {}, not {}.": "{1} 的上限无法使用。",
  "The budget for turns must be a whole number, not {}.": "转弯次数的上限须为整数，不能是 {1}。",
  "There are {} best routes, and the limit is {}: try a shorter trip.":
    "最优路线有 {1} 条，上限为 {2} 条。请缩短行程。",
  "The legs combine in too many ways: use fewer via points.": "各段的组合过多。请减少途经点。",
  "A trip may have {} via points, not {}.": "一个行程最多 {1} 个途经点，现有 {2} 个。",
  "A stop's duration needs a via point to stop at.": "设定停留时间需要途经点。",
  "Give one stop's duration for each via point, or one for all: not {} for {}.":
    "请为每个途经点各给一个停留时间，或统一给一个。现有 {1} 个，途经点有 {2} 个。",
  "A stop must last from 0 to {} seconds, not {}.": "停留时间须在 0 到 {1} 秒之间，不能是 {2}。",
  "A window is a time on the clock, so the trip needs a departure or an arrival.":
    "时间窗需要出发时间或到达时间。",
  "Give one {} for each {}, or None: not {} for {}.": "每个点须各有一项设置。现有 {3} 项，点有 {4} 个。",
  "The trip has too many best routes to find them all: plan it with that limit.":
    "最优路线太多，无法全部找出。请按该时间上限规划。",
  "The trip has only the routes for its limit: plan it with none to get them all.":
    "此行程只有其时间上限内的路线。如需全部路线，请不设上限。",
  "The {} {} must begin with a point's number and =, {}.":
    "设置须以途经点的序号和等号开头，如 1=09:00-09:30。",
  "Point {} is given a {} twice.": "第 {1} 个点的同一项设置给出了两次。",
  "The window {} cannot be used: {}.":
    "时间窗 {1} 无法使用。请写成 09:00-09:30，或只写一端，如 -09:30、09:00-。",

  // webapp/api
  "Say where the vehicles start: click the map, or type the depot.":
    "请指定车辆的出发地：点击地图，或输入仓库位置。",
  "Rates must be a JSON object of numbers and text.": "rates 须为由数字和文本组成的 JSON 对象。",
  "Give one of preset, box and place.": "请给出 preset、box、place 三者之一。",
  "Name the coordinate system by its code, as in EPSG:32651.": "请用代码指定坐标系，例如 EPSG:32651。",
  "Write the file's kinds of road as pairs, as in arterial=primary, local=residential.":
    "请成对填写文件中的道路类型，例如 arterial=primary, local=residential。",
  "An upload may have {} MB: use `dtroute import` for a larger file.":
    "上传最大为 {1} MB。更大的文件请使用 `dtroute import`。",
  "Column: write NAME=HEADER, as in name=Street.": "column：请写成“名称=表头”，例如 name=Street。",
  "The server cannot use its disk: {}.": "服务器无法使用磁盘：{1}。",
  "The vehicles are given twice: send either fleet or vehicles.":
    "车辆给出了两次。请只发送 fleet 或 vehicles。",
  "The form has no file in a field named stops.": "表单的 stops 字段中没有文件。",
  "Columns: write NAME=HEADER, as in load=Pallets.": "columns：请写成“名称=表头”，例如 load=Pallets。",
  "A request may search for {} seconds.": "每次请求最多搜索 {1} 秒。",
  "For more, use the command.": "如需更久，请使用命令行。",
  "A visitor may plan {} stops, and search for {} seconds.": "访客最多可规划 {1} 个站点，搜索 {2} 秒。",
  "More needs the presenter's token.": "更多则需要演示者的令牌。",
  "Searching online needs Nominatim, which --offline rules out.": "服务器以离线模式运行，无法在线搜索。",
  "Say whether the file adds to the scenario: give mode=add or mode=replace.":
    "请说明文件是追加还是替换：mode=add 或 mode=replace。",
  "The form has no file in a field named file.": "表单的 file 字段中没有文件。",
  "{} is not used, as a front has the routes for every limit.":
    "未使用 {1}：结果已包含各个时间上限下的路线。",
  "{} sets no limit here: give limit_s, in seconds.": "{1} 在此不能设定上限。请用 limit_s 给出秒数。",

  // webapp/handout
  "No trip of the table has a route, so there is nothing to hand out.":
    "表中的行程都没有路线，没有可分发的内容。",
  "The hand-out's {} may have {} characters, not {}.": "分发页的[1]最多 {2} 个字符，现有 {3} 个。",

  // webapp/server
  "This server answers to localhost only.": "此服务器只接受 localhost 访问。",
  "To use another name, start it with --shared.": "如需使用其他名称，请以 --shared 启动。",
  "A page of another site may change nothing here.": "其他网站的页面不能在此进行更改。",
  "A proxy must pass on the Host header.": "代理须转发 Host 请求头。",
  "This came through a proxy, so it needs a token: start the server with --shared.":
    "请求经过了代理，因此需要令牌。请以 --shared 启动服务器。",
  "Only the presenter may do this.": "此操作仅限演示者。",
  "It needs the token that the server printed at start.": "需要服务器启动时显示的令牌。",
  "The server is busy: ask again in a moment.": "服务器繁忙，请稍后重试。",
  "The request was withdrawn.": "请求已撤回。",
  "The server stopped this after {} minutes.": "服务器在 {1} 分钟后停止了处理。",
  "Ask for less at once, or use the commands, which have no time limit.":
    "请减少一次处理的数量，或改用没有时间限制的命令行。",

  // Phrases that fill the blanks above
  "{}, as is usual where the roads lie": "{1}（当地的惯例）",
  "the unit of {}": "{1} 列给出的单位",
  "{} of its {}": "{2} 个中的 {1} 个",
  "{} of its": "{1} 个",
  "places, water and parks": "地名、水体和公园",
  "house numbers": "门牌号",
  "addresses at all": "任何地址",
  "towns at all": "任何城镇",
  "number {} there": "该处的 {1} 号",
  "{} ({} at {})": "{1}（{3}）",
  "{} or {}": "[1] 或 [2]",
  "{} and {}": "[1] 和 [2]",
  "{} more": "另外 {1} 个",
  "Line {}": "第 {1} 行",
  "a number from {} to {}": " {1} 到 {2} 之间的数字",
  selector: "选路条件",
  effect: "效果",
  download: "下载",
  import: "导入",
  departure: "出发时间",
  arrival: "到达时间",
  confidence: "把握",
  traffic: "路况模型",
  height: "高度",
  width: "宽度",
  weight: "重量",
  title: "标题",
  notes: "备注",
  "The stops": "站点表",
  "The fleet": "车辆表",
  "The depots": "仓库表",
  "The option depot": "仓库",
};
