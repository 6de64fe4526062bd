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
  "settings.colours": { en: "Colours", zh: "外观" },
  "settings.system": { en: "As the system", zh: "跟随系统" },
  "settings.light": { en: "Light", zh: "浅色" },
  "settings.dark": { en: "Dark", zh: "深色" },
  "settings.map": { en: "Map", zh: "底图" },
  "settings.drawing": { en: "Built in", zh: "内置" },
  "settings.picturesFailed": {
    en: "That server is not sending its map, so the built-in one shows. To name another, start dtroute with --tiles.",
    zh: "该服务器未提供地图，因此显示内置底图。如需更换服务器，请在启动 dtroute 时使用 --tiles。",
  },
  "settings.datum": { en: "Coordinates that I type are from", zh: "输入的坐标来自" },
  "settings.wgs84": { en: "GPS", zh: "GPS" },
  "settings.gcj02": { en: "Amap, Tencent", zh: "高德、腾讯" },
  "settings.bd09": { en: "Baidu", zh: "百度" },
  "settings.aboutDatum": {
    en: "In China these differ by hundreds of metres (WGS 84, GCJ-02, BD-09). A pasted link says which it is.",
    zh: "在中国，三者相差数百米（WGS 84、GCJ-02、BD-09）。粘贴的地图链接会自动识别。",
  },
  "settings.rates": { en: "What driving costs", zh: "行驶成本" },
  "settings.engine": { en: "Fuel is worked out for", zh: "能耗按此车型计算" },
  "settings.rate.use": { en: "Use at 60 km/h", zh: "时速 60 公里时的能耗" },
  "settings.rate.price": { en: "Price", zh: "单价" },
  "settings.rate.co2_kg": { en: "CO₂", zh: "CO₂ 排放" },
  "settings.rate.wage": { en: "Driver's time", zh: "司机工时" },
  "settings.currency": { en: "Currency", zh: "货币符号" },
  "settings.per.use": { en: "{unit}/100 km", zh: "{unit}/百公里" },
  "settings.per.price": { en: "{currency}/{unit}", zh: "{currency}/{unit}" },
  "settings.per.co2_kg": { en: "kg/{unit}", zh: "千克/{unit}" },
  "settings.per.wage": { en: "{currency}/h", zh: "{currency}/小时" },
  "settings.badRate": {
    en: "A rate is a number from 0 to {most}, such as 7.5. The last good one still holds.",
    zh: "费率须为 0 至 {most} 的数字，如 7.5。目前仍沿用上一个有效值。",
  },
  "settings.needsPrice": {
    en: "Type a price in {currency}. The default is in US dollars, so no money is shown until then.",
    zh: "请输入以 {currency} 计的单价。默认单价以美元计，因此输入之前不显示金额。",
  },
  "settings.source.L": {
    en: "An empty field takes the default. Use by speed: UK Department for Transport, WebTAG table A1.3.8. Price: US average of 2024 (EIA). CO₂: US EPA, at the exhaust.",
    zh: "留空即用默认值。油耗随车速的变化：英国交通部 WebTAG 表 A1.3.8。单价：美国 2024 年均价（EIA）。CO₂：美国环保署，仅计尾气。",
  },
  "settings.source.kWh": {
    en: "An empty field takes the default. Use by speed: the Kia Soul EV of Eclipse SUMO, at steady speeds. Price: a round figure among those of US states in 2023 (EIA). CO₂: China's grid in 2022 (Ministry of Ecology and Environment).",
    zh: "留空即用默认值。电耗随车速的变化：Eclipse SUMO 的起亚 Soul EV，按匀速计。单价：在美国各州 2023 年电价（EIA）范围内取的约数。CO₂：生态环境部公布的 2022 年全国电力平均值。",
  },
  "settings.note": { en: "This browser remembers your choice.", zh: "此浏览器会记住您的选择。" },
};
