import { call, follow, instrumentPath } from "./api.js";
import { acting, byId, fill, h, texts, toast } from "./dom.js";
import { bundlesPage, timelinePage, welcome } from "./pages.js";
import { tabs } from "./tabs.js";

const instruments = new Map();
const cards = new Map();
let shown;

const faults = (instrument) => instrument.conditions.filter((condition) => condition.remedy);
const carrier = (instrument) => (instrument.mode === "sweep" ? "Sweeping" : `${instrument.frequency}, ${level(instrument.powerDbm)}`);
const level = (dbm) => (dbm === null ? "unknown level" : `${dbm.toFixed(2)} dBm`);

function drawCard(instrument) {
  const state = !instrument.online ? "Offline" : instrument.rf === undefined ? "Online" : instrument.rf ? "RF ON" : "RF off";
  fill(
    cards.get(instrument.name),
    h("b", {}, instrument.name),
    h("span", { class: instrument.rf ? "pill on" : "pill" }, state),
    h("span", { class: "soft" }, instrument.model ?? instrument.address, instrument.simulated && ", simulated"),
    instrument.frequency && h("span", {}, carrier(instrument), instrument.waveform && `, playing ${instrument.waveform}`),
    faults(instrument).map((fault) => h("span", { class: "fault" }, fault.text)),
  );
}

// Built once for each instrument shown, so that a poll takes neither the focus nor what is being typed.
function detailOf(name) {
  const [title, numbers, notices] = [h("div"), h("span"), h("div", { id: "notices", "aria-live": "polite" })];
  const levels = h("span");
  const toggle = () => call("POST", `${instrumentPath(name)}/settings`, { rf: rf.ariaChecked !== "true" });
  const rf = h("button", { id: "rf", role: "switch", "aria-label": "RF output", onclick: acting(toggle) });
  const readout = h("div", { class: "readout" }, numbers, levels, rf);
  const controls = h("div");
  let kind;
  const update = (instrument) => {
    const generator = instrument.rf !== undefined;
    const active = Object.entries(instrument.settings ?? {}).filter(([key, value]) => value === "on" && key !== "modulation");
    const busy = instrument.conditions.filter((each) => !each.remedy).map((each) => each.text);
    const doing = new Set([instrument.mode === "sweep" && "Sweeping", instrument.waveform && `Playing ${instrument.waveform}`, ...active.map(([key]) => `${key.toUpperCase()} on`), ...busy]);
    const facts = [instrument.identity, instrument.address, instrument.share && `shared on port ${instrument.share}`];
    fill(title, h("h2", {}, name, instrument.simulated && h("span", { class: "pill" }, "Simulated")), h("p", { class: "soft" }, facts.filter(Boolean).join(" · ")));
    readout.hidden = !generator;
    if (generator) {
      fill(numbers, h("small", {}, ["Frequency", ...doing].filter(Boolean).join(" · ")), h("b", {}, instrument.frequency));
      fill(levels, h("small", {}, instrument.maxPowerDbm === null ? "Level" : `Level · limit ${instrument.maxPowerDbm} dBm`), h("b", {}, level(instrument.powerDbm)));
      fill(rf, instrument.rf ? "RF ON" : "RF off").ariaChecked = instrument.rf;
    }
    const problems = [instrument.problem && (instrument.online ? "" : "Offline. ") + instrument.problem, instrument.shareProblem];
    fill(
      notices,
      [...problems.filter(Boolean), ...faults(instrument).map((fault) => `${fault.text}: ${fault.remedy}`)].map((text) => h("p", { class: "fault" }, text)),
      instrument.leftovers?.length > 0 && h("p", { id: "leftovers", class: "fault" }, `Also shaping the signal: ${texts(instrument.leftovers)}. Tick Clean to switch these off.`),
      instrument.waiting && h("p", { class: "soft" }, `Busy: ${instrument.waiting}.`),
      instrument.work && h("label", {}, `${instrument.work.step}, ${instrument.work.percent}%`, h("progress", { max: 100, value: instrument.work.percent })),
    );
    controls.hidden = !instrument.online;
    if (instrument.online && kind !== generator) fill(controls, tabs(instrumentPath(name), (kind = generator)));
  };
  fill(byId("detail"), title, readout, notices, controls);
  return { name, update };
}

function route() {
  const [page, encoded] = (location.hash.slice(1) || "instruments").split("/");
  const other = { timeline: timelinePage, bundles: bundlesPage }[page];
  document.querySelectorAll("header a").forEach((link) => (link.ariaCurrent = link.hash === `#${page}` ? "page" : null));
  byId("lab").hidden = !!other;
  byId("page").hidden = !other;
  fill(byId("page"), other?.(instruments));
  const asked = decodeURIComponent(encoded ?? "");
  const name = [asked, shown?.name, ...cards.keys()].find((each) => cards.has(each));
  cards.forEach((card, each) => (card.ariaCurrent = each === name ? "true" : null));
  if (name !== shown?.name) shown = name && detailOf(name);
  if (instruments.has(name)) shown.update(instruments.get(name));
}

function showSite({ names, problem }) {
  fill(byId("live"), "Live");
  byId("lab").classList.remove("stale");
  fill(byId("banner"), problem).hidden = !problem;
  cards.clear();
  instruments.clear();
  names.forEach((name) => cards.set(name, h("a", { href: `#instruments/${encodeURIComponent(name)}` })));
  fill(byId("rack"), [...cards.values()]);
  route();
  if (!names.length) fill(byId("detail"), welcome());
}

function showInstrument(instrument) {
  instruments.set(instrument.name, instrument);
  drawCard(instrument);
  if (shown?.name === instrument.name) shown.update(instrument);
  const live = [...instruments.values()].filter((each) => each.rf).length;
  fill(byId("live"), `Live · RF on at ${live} of ${cards.size}`);
  document.title = live ? "RF ON · sigdock" : "sigdock";
}

function showLoss() {
  fill(byId("live"), "Not connected");
  byId("lab").classList.add("stale");
  fill(byId("banner"), "The controller does not answer. What is shown may be out of date, and RF may be on.").hidden = false;
}

byId("all-off").onclick = acting(async () => {
  await call("POST", "api/rf-off");
  toast("RF is off at every generator.");
});
addEventListener("hashchange", route);
addEventListener("keydown", (event) => event.key === "Escape" && toast(""));
// Or a file that misses the drop zone would take the page's place.
["dragover", "drop"].forEach((type) => addEventListener(type, (event) => event.preventDefault()));
follow((name, data) => (name === "site" ? showSite(data) : showInstrument(data)), showLoss);
