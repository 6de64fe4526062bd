/** @type {import("../text/catalogue.js").Texts} */
export const texts = {
  "explain.title": { en: "How it works", zh: "原理" },
  "explain.stage": { en: "Stage", zh: "阶段" },
  "explain.leg": { en: "Leg", zh: "分程" },
  "explain.legs": {
    en: "Each leg has its own graph and tree; the times above add them all up. One limit picks a leaf of each.",
    zh: "每一程各有自己的图和树，上方的用时是各程之和。同一个时限为每一程选出一片叶子。",
  },
  "explain.microseconds": { en: "µs", zh: "微秒" },

  "explain.stage1": { en: "DT graph", zh: "DT 图" },
  "explain.stage1.gist": {
    en: "From the start, keep only the ways worth taking",
    zh: "从起点出发，只保留值得走的走法",
  },
  "explain.stage1.text": {
    en: "Each way to a junction has a distance and a time. If another is both as short and as quick, it is reducible and is dropped. The pairs that remain are the junction’s dt nodes.",
    zh: "到达路口的每种走法都有距离和时间。如果另一种走法既不更远也不更慢，它就是可约的，会被丢弃。留下的数对就是该路口的 dt 节点。",
  },
  "explain.stage2": { en: "Variant DT tree", zh: "变体 DT 树" },
  "explain.stage2.gist": {
    en: "From the destination, trace those ways back",
    zh: "从终点出发，倒推这些走法",
  },
  "explain.stage2.text": {
    en: "The root holds the shortest route’s distance (Sd) and time (St). Each road back subtracts its own, until every leaf is at the start. A longer route leaves a negative Sd there, and a quicker one a positive St.",
    zh: "根节点记录最短路线的距离（Sd）和时间（St）。每倒退一段路就减去该段的距离和时间，直到每片叶子都回到起点。更远的路线在叶子上留下负的 Sd，更快的路线留下正的 St。",
  },
  "explain.stage3": { en: "Selection", zh: "选择" },
  "explain.stage3.gist": { en: "Let the limit pick a leaf", zh: "由时限选出一片叶子" },
  "explain.stage3.text": {
    en: "The root less a leaf gives that route’s distance and time. Of the leaves that are in time, the shortest wins. Move the slider: nothing is searched again.",
    zh: "根节点减去叶子，就是该路线的距离和时间。在不超时的叶子中，最短的胜出。这一步无需重新搜索，拖动滑块看看吧。",
  },

  "explain.part.ran": { en: "ran in {time}", zh: "运行 {time}" },
  "explain.part.kept": { en: "reused · {time}", zh: "沿用 · {time}" },
  "explain.part.waiting": { en: "waits", zh: "等待" },
  "explain.part.unused": { en: "not used", zh: "未使用" },
  "explain.part.skipped": { en: "not needed yet", zh: "暂不需要" },
  "explain.part.building": { en: "building…", zh: "构建中…" },
  "explain.part.too_large": { en: "too large", zh: "过大" },
  "explain.action.trip": { en: "This trip", zh: "这次行程" },
  "explain.action.scenario": { en: "Changing the roads", zh: "更改道路" },
  "explain.action.source": { en: "Moving the start", zh: "移动起点" },
  "explain.action.via": { en: "Changing the stops", zh: "更改途经点" },
  "explain.action.destination": { en: "The new destination", zh: "新的终点" },
  "explain.action.time": { en: "The new time", zh: "新的出行时间" },
  "explain.action.more": { en: "Changing the other limits", zh: "更改其他限制" },
  "explain.action.limit": { en: "The new limit", zh: "新的时限" },
  "explain.ran.0": { en: "{action} ran no stage.", zh: "{action}没有运行任何阶段。" },
  "explain.ran.1": { en: "{action} ran stage {a} alone.", zh: "{action}只运行了第 {a} 阶段。" },
  "explain.ran.2": { en: "{action} ran stages {a} and {b}.", zh: "{action}运行了第 {a} 和第 {b} 阶段。" },
  "explain.ran.3": { en: "{action} ran all three stages.", zh: "{action}运行了全部三个阶段。" },

  "explain.budgeted": {
    en: "Under these limits, one search stands in for the graph and the tree.",
    zh: "在这些限制下，由一次搜索代替图和树。",
  },
  "explain.searched": {
    en: "Without a DT graph at hand, stage 2 searched straight for the destination.",
    zh: "由于没有现成的 DT 图，第 2 阶段直接朝终点搜索。",
  },

  "explain.graph.kept": { en: "Edges kept", zh: "保留的边" },
  "explain.graph.dropped": { en: "Edges dropped: no best way uses them", zh: "丢弃的边：没有最优走法经过" },
  "explain.graph.dtNodes": {
    en: "dt nodes in all, and at each junction",
    zh: "dt 节点总数，及每个路口的数量",
  },
  "explain.graph.withTurns": {
    en: "To time or forbid turns, the search keeps the ways into a junction apart, and so holds {count} dt nodes.",
    zh: "为计算转弯用时或禁止转弯，搜索会区分进入路口的各个方向，因此共有 {count} 个 dt 节点。",
  },
  "explain.graph.note": {
    en: "Click a junction to see its dt nodes. An edge is a road in one direction; a road shows as dropped if neither is kept. Grey roads cannot be reached.",
    zh: "点击路口可查看它的 dt 节点。一条边是道路的一个方向；两个方向都未保留的道路才显示为丢弃。灰色道路无法到达。",
  },
  "explain.junction.last": { en: "The junction nearest the end", zh: "终点旁的路口" },
  "explain.junction.clicked": { en: "The junction that you picked", zh: "你选择的路口" },
  "explain.junction.none": {
    en: "No way leads here from the start, so it has no dt nodes.",
    zh: "从起点无法到达这里，因此它没有 dt 节点。",
  },
  "explain.junction.plot": {
    en: "The ways to this junction, by time and distance",
    zh: "到达此路口的各种走法的时间和距离",
  },
  "explain.junction.kept": { en: "dt nodes: {count}", zh: "dt 节点：{count}" },
  "explain.junction.reducible": { en: "reducible, so dropped: {count}", zh: "可约而被丢弃：{count}" },
  "explain.junction.list": { en: "List the dt nodes", zh: "列出 dt 节点" },

  "explain.tree": {
    en: "The variant DT tree. Arrow keys move through it, and Enter picks a leaf.",
    zh: "变体 DT 树。用方向键在其中移动，按回车键选择叶子。",
  },
  "explain.tree.root": { en: "Root", zh: "根" },
  "explain.tree.leaves": { en: "Leaves, all at", zh: "叶子都位于" },
  "explain.tree.distance": { en: "Distance", zh: "距离" },
  "explain.tree.time": { en: "Time", zh: "时间" },
  "explain.tree.note": {
    en: "A line is a chain of roads. Point at one, here or on the map, to see it on both. Click a leaf to take its route.",
    zh: "每条线是一串没有分岔的道路。在这里或地图上指向它，另一边会同时标出。点击叶子即可选用它的路线。",
  },
  "explain.tree.source_only": {
    en: "This stage needs a destination. Click the map to place B.",
    zh: "这一阶段需要终点。请点击地图放置 B。",
  },
  "explain.tree.unreachable": {
    en: "No way leads to the destination, so there is no tree. Move a point or open a road.",
    zh: "没有通往终点的路，因此没有树。请移动一个点或开放道路。",
  },
  "explain.tree.direct": {
    en: "The route stays on one road and passes no junction, so it needs no leaf. Move B further away to see one.",
    zh: "这条路线只在一条道路上，不经过路口，因此不需要叶子。把 B 移远一些即可看到。",
  },
  "explain.tree.typical": {
    en: "These are typical times. The limit here is yours, less the margin for being sure.",
    zh: "这些是通常用时。此处的上限已从您的上限中扣除了为保证把握而留的余量。",
  },
  "explain.tree.tooTight": {
    en: "No leaf is quick enough, so none is picked. Raise the limit.",
    zh: "没有足够快的叶子，因此一片也没选中。请放宽时限。",
  },
  "explain.node.root": {
    en: "The root: the shortest route’s distance and time",
    zh: "根：最短路线的距离和时间",
  },
  "explain.node.fork": {
    en: "A fork: {count} routes end alike from here",
    zh: "分岔：{count} 条路线从这里起走法相同",
  },
  "explain.node.leaf": {
    en: "A leaf: its parent, less the roads between",
    zh: "叶子：父节点减去两者之间的道路",
  },
  "explain.leaf.picked": { en: "Picked: the shortest within {limit}", zh: "选中：{limit}内最短" },
  "explain.leaf.longer": { en: "Within {limit}, but not the shortest", zh: "在 {limit}内，但不是最短的" },
  "explain.leaf.otherLegs": {
    en: "Could be in time, but the trip would be no shorter",
    zh: "可以不超时，但整个行程不会更短",
  },
  "explain.leaf.late": { en: "Too slow for a trip of {limit}", zh: "太慢，行程无法在 {limit}内完成" },
};
