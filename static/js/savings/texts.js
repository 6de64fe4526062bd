/**
 * Money, fuel and CO₂.
 * @type {import("../text/catalogue.js").Texts}
 */
export const texts = {
  "savings.both": { en: "{money}: {energy}", zh: "{money}：{energy}" },
  "savings.noPrice": { en: "No price is set: {energy}", zh: "未设单价：{energy}" },
  "savings.unpriced": { en: "no price", zh: "未设单价" },
  "savings.withWage": { en: "{money}, with the driver's time; {energy}", zh: "计入工时后{money}；{energy}" },
  "savings.money.less": { en: "Saves about {money}", zh: "约省 {money}" },
  "savings.money.more": { en: "Costs about {money} more", zh: "约多花 {money}" },
  "savings.money.same": { en: "Costs about the same", zh: "花费基本相同" },
  "savings.L.less": {
    en: "{amount} L less fuel, {co2} kg less CO₂",
    zh: "省油 {amount} 升，少排 CO₂ {co2} 千克",
  },
  "savings.L.more": {
    en: "{amount} L more fuel, {co2} kg more CO₂",
    zh: "多耗油 {amount} 升，多排 CO₂ {co2} 千克",
  },
  "savings.L.same": { en: "as much fuel and CO₂", zh: "油耗和 CO₂ 相当" },
  "savings.kWh.less": {
    en: "{amount} kWh less, {co2} kg less CO₂",
    zh: "省电 {amount} 度，少排 CO₂ {co2} 千克",
  },
  "savings.kWh.more": {
    en: "{amount} kWh more, {co2} kg more CO₂",
    zh: "多耗电 {amount} 度，多排 CO₂ {co2} 千克",
  },
  "savings.kWh.same": { en: "as much charge and CO₂", zh: "电耗和 CO₂ 相当" },
  "savings.share.L.less": {
    en: "About {percent}% less fuel, and {co2} kg less CO₂",
    zh: "约省油 {percent}%，少排 CO₂ {co2} 千克",
  },
  "savings.share.L.more": { en: "About {percent}% more fuel", zh: "约多耗油 {percent}%" },
  "savings.share.kWh.less": {
    en: "About {percent}% less charge, and {co2} kg less CO₂",
    zh: "约省电 {percent}%，少排 CO₂ {co2} 千克",
  },
  "savings.share.kWh.more": { en: "About {percent}% more charge", zh: "约多耗电 {percent}%" },
  "savings.why.slow": {
    en: "{words}, as its speeds and waits use more per km",
    zh: "{words}，因为这条路的车速和等待使每公里能耗更高",
  },
  "savings.why.wage": {
    en: "{words}. The extra minutes cost more than is saved",
    zh: "{words}。多花的工时超过了省下的钱",
  },
  "savings.about": {
    en: "Against the fastest route. {engine}, at the rates under Settings.",
    zh: "与最快路线相比。按{engine}及“设置”中的费率计算。",
  },
  "savings.rates": {
    en: "{engine}: {use} {unit}/100 km at 60 km/h, varying with each road's speed; {price} and {co2} kg of CO₂ per\u00a0{unit}.",
    zh: "{engine}：时速 60 公里时 {use} {unit}/百公里，随各路段车速变化；每{unit} {price}、排放 CO₂ {co2} 千克。",
  },
  "savings.wage": { en: "The driver costs {wage} an hour.", zh: "司机工时每小时 {wage}。" },
  "savings.unit.L": { en: "L", zh: "升" },
  "savings.unit.kWh": { en: "kWh", zh: "度" },
  "savings.engine.petrol": { en: "Petrol car", zh: "汽油轿车" },
  "savings.engine.diesel": { en: "Diesel car", zh: "柴油轿车" },
  "savings.engine.electric": { en: "Electric car", zh: "电动轿车" },
  "savings.engine.van": { en: "Diesel van", zh: "柴油厢式货车" },
  "savings.engine.lorry": { en: "Diesel lorry", zh: "柴油卡车" },
};
