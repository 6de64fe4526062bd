/** @type {import("../text/catalogue.js").Texts} */
export const texts = {
  "calibrate.model": { en: "Traffic model", zh: "交通模型" },
  "calibrate.default": { en: "Default", zh: "默认" },
  "calibrate.unnamed": { en: "From the link ({id})", zh: "来自链接（{id}）" },
  "calibrate.open": { en: "Fit to my trips…", zh: "用我的行程校准…" },
  "calibrate.title": { en: "Fit the times to your own trips", zh: "用自己的行程校准用时" },
  "calibrate.visitors": {
    en: "Only the presenter can fit a model here.",
    zh: "这里只有演示者可以校准模型。",
  },
  "calibrate.choose": { en: "Choose files", zh: "选择文件" },
  "calibrate.files": {
    en: "Or drop them here: GPX tracks, or a table with the columns from, to, depart, and duration_s or arrive.",
    zh: "也可以拖到这里：GPX 轨迹，或含 from、to、depart 以及 duration_s 或 arrive 列的表格。",
  },
  "calibrate.drop": { en: "GPX tracks fit the times to your trips.", zh: "GPX 轨迹用于校准用时。" },
  "calibrate.fitting": { en: "Fitting the model to your trips…", zh: "正在用你的行程校准模型…" },
  "calibrate.failed": { en: "That did not work. ", zh: "未能完成。" },
  "calibrate.better": {
    en: "The fitted model is better than the default.",
    zh: "校准后的模型优于默认模型。",
  },
  "calibrate.no_better": {
    en: "The fitted model is no better. You may as well keep the default.",
    zh: "校准后的模型并不更好，可以继续使用默认模型。",
  },
  "calibrate.cannot_tell": {
    en: "Too few trips to tell whether the fitted model is better. It leans on the default.",
    zh: "行程太少，无法判断校准后的模型是否更好。它主要沿用默认模型。",
  },
  "calibrate.before": { en: "Before: typically {percent}% off", zh: "校准前：误差中位数 {percent}%" },
  "calibrate.after": { en: "After: typically {percent}% off", zh: "校准后：误差中位数 {percent}%" },
  "calibrate.inTime": {
    en: "{percent}% arrived within the “9 in 10” time",
    zh: "{percent}% 的行程在“九成把握”的时间内到达",
  },
  "calibrate.plot": {
    en: "Predicted against real times, a dot for each trip",
    zh: "预测用时与实际用时，每个点是一次行程",
  },
  "calibrate.real": { en: "Real time, min", zh: "实际用时（分钟）" },
  "calibrate.predicted": { en: "Predicted time, min", zh: "预测用时（分钟）" },
  "calibrate.heldOut": {
    en: "Each of the {count} dots is a trip, timed by a fit that had not seen it.",
    zh: "共 {count} 个点，每个点是一次行程，其预测来自未见过它的拟合。",
  },
  "calibrate.used": { en: "Trips used for the model: {count}", zh: "用于模型的行程：{count}" },
  "calibrate.aside": {
    en: "Set aside, {reason}: {count} (first: {first})",
    zh: "已排除，{reason}：{count}（首个：{first}）",
  },
  "calibrate.reason.unreadable": { en: "unreadable", zh: "无法读取" },
  "calibrate.reason.repeated": { en: "listed twice", zh: "重复" },
  "calibrate.reason.surplus": { en: "beyond what a fit needs", zh: "超出校准所需" },
  "calibrate.reason.off_road": { en: "far from every road", zh: "远离道路" },
  "calibrate.reason.no_route": { en: "no route", zh: "没有路线" },
  "calibrate.reason.too_near": { en: "ends too close together", zh: "起终点太近" },
  "calibrate.reason.detour": { en: "far longer than the direct route", zh: "绕路太多" },
  "calibrate.reason.too_quick": { en: "too quick to be a drive", zh: "快得不像驾车" },
  "calibrate.reason.too_slow": { en: "too slow to be a direct drive", zh: "慢得不像直达" },
  "calibrate.name": { en: "Name", zh: "名称" },
  "calibrate.use": { en: "Use this model", zh: "使用此模型" },
};
