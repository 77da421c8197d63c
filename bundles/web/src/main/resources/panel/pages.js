import { call, instrumentPath } from "./api.js";
import { acting, fill, h, table } from "./dom.js";

export function timelinePage(instruments) {
  const rows = h("div");
  const load = async () => {
    const { timeline } = await call("GET", "api/timeline");
    const row = (each) => [each.utc?.slice(0, 23).replace("T", " ").replace("Z", ""), each.source, each.kind, `${each.event} ${each.edge}`, each.detail];
    fill(rows, table(["Time (UTC)", "Source", "Kind", "Event", "Detail"], timeline.slice(-300).reverse().map(row)));
  };
  const timer = setInterval(() => (rows.isConnected ? load().catch(() => {}) : clearInterval(timer)), 2000);
  const takeLogs = async () => {
    const mxgs = [...instruments.values()].filter((each) => each.online && /^N51/.test(each.model));
    await Promise.all(mxgs.map((each) => call("POST", `${instrumentPath(each.name)}/log`)));
    await load();
  };
  acting(load)();
  return [h("div", { class: "row" }, h("h2", { class: "grow" }, "Timeline"), h("button", { onclick: acting(takeLogs) }, "Take in the MXGs' event logs")), rows];
}

export function bundlesPage() {
  const rows = h("div");
  const row = (each) => [each.name, each.version, (each.running ? "running" : "not running") + (each.deployed ? ", deployed" : ""), each.problem ?? each.provides];
  acting(async () => fill(rows, table(["Bundle", "Version", "State", "Provides, or why not"], (await call("GET", "api/bundles")).bundles.map(row))))();
  return [h("h2", {}, "Bundles"), rows];
}

export function welcome() {
  const found = h("div");
  const discover = async () => {
    const { instruments } = await call("POST", "api/discover");
    const row = (each) => [each.identity ?? each.remark, h("code", {}, `"bench1": { "address": ${JSON.stringify(each.addresses[0])} }`)];
    fill(found, instruments.length ? table(["Instrument", 'For "instruments" in site.json'], instruments.map(row)) : h("p", {}, "No instrument answered."));
  };
  return [
    h("h2", {}, "No instruments yet"),
    h("p", {}, "Instruments that you add to site.json appear here by themselves."),
    h("div", { class: "row" },
      h("button", { class: "primary", onclick: acting(discover) }, "Look for instruments"),
      h("button", { id: "simulate", onclick: acting(() => call("POST", "api/simulated")) }, "Try a simulated generator")),
    found,
  ];
}
