import { call, request, upload } from "./api.js";
import { acting, check, field, fill, filled, h, table, texts, toast } from "./dom.js";

const primary = (text) => h("button", { class: "primary" }, text);
const form = (submit, ...children) => h("form", { onsubmit: acting((event) => submit(filled(event.target), event.target)) }, children);

const clean = () => Object.assign(check("Clean", "clean"), { title: "Switch off what the last user left on: modulations, noise, offsets, a sweep, a waveform" });

// A warning stays on the screen, as a failure does.
function tell(done, { leftovers = [], cleaned = [], warnings = [] }) {
  const doubts = [leftovers.length && `Not asked for, and left as it was: ${texts(leftovers)}. Clean switches these off.`, warnings.length && `Warning: ${texts(warnings)}.`].filter(Boolean);
  toast([done, cleaned.length && `Switched off: ${texts(cleaned)}.`, ...doubts].filter(Boolean).join(" "), doubts.length > 0);
}

function outputTab(path) {
  const send = async (values, element) => {
    tell("", await call("POST", `${path}/settings`, values));
    element.reset();
  };
  return form(send, h("div", { class: "fields" }, field("Frequency", "freq", "such as 2.4 GHz"), field("Level", "power", "such as -20 dBm"), clean(), primary("Set")));
}

function modulationTab(path) {
  const box = h("div");
  const groups = { am: "AM", fm: "FM", pm: "Phase modulation", pulse: "Pulse modulation", lf: "LF output" };
  const control = ({ name, description, values }, value) => {
    const choices = values.split("|");
    const input = choices.length > 1 ? h("select", { name }, choices.map((each) => h("option", { selected: each === value }, each))) : h("input", { name, value });
    return h("label", { title: description }, name.replaceAll("-", " "), input);
  };
  const load = async () => {
    const { settings, forms } = await call("GET", `${path}/settings`);
    const offered = forms.filter((each) => ["none", "shifts-level"].includes(each.effect));
    const byGroup = new Map();
    for (const each of offered) {
      const group = groups[each.name.split("-")[0]] ?? "General";
      byGroup.set(group, [...(byGroup.get(group) ?? []), control(each, settings[each.name])]);
    }
    const send = async (values) => {
      const changed = Object.entries(values).filter(([name, value]) => value !== settings[name]);
      const result = await call("POST", `${path}/settings`, Object.fromEntries(changed));
      Object.assign(settings, values);
      // This tab shows the modulations that stay, so only a fault is news.
      tell("Set, and read back.", { warnings: result.warnings });
    };
    fill(box, form(send, [...byGroup].map(([group, controls]) => [h("h3", {}, group), h("div", { class: "fields" }, controls)]), h("div", { class: "row" }, primary("Set what is changed"))));
  };
  acting(load)();
  return box;
}

function sweepTab(path) {
  const stop = h("button", { type: "button", onclick: acting(() => call("DELETE", `${path}/sweep`)) }, "Stop");
  return form(
    async (values) => tell("", await call("POST", `${path}/sweep`, values)),
    h("div", { class: "fields" }, field("Start", "start", "such as 1 GHz"), field("Stop", "stop", "such as 2 GHz"), field("Points", "points", "such as 101"), field("Dwell", "dwell", "2 ms"), check("Repeat", "continuous"), clean()),
    h("div", { class: "row" }, primary("Start the sweep"), stop),
    h("p", { class: "soft" }, "Setting a frequency returns to a fixed carrier."),
  );
}

function playTab(path) {
  let uploaded;
  const [summary, bar] = [h("p", { id: "summary", class: "soft" }), h("progress", { hidden: true, "aria-label": "Upload" })];
  const plot = h("img", { class: "plot", alt: "Time, spectrum, constellation and CCDF of the signal", hidden: true });
  const play = h("button", { id: "play", class: "primary", disabled: true }, "Play");
  const preview = async () => {
    if (!uploaded) return;
    const { rate, scale, format, signal } = filled(options);
    const address = `api/uploads/${uploaded.split("/").map(encodeURIComponent).join("/")}`;
    const query = new URLSearchParams(Object.entries({ rate, scale, format, signal }).filter(([, value]) => value));
    const info = await call("GET", `${address}?${query}`);
    const timing = info.sampleRate ? `at ${info.sampleRate}, ${info.duration}` : "without a sample rate: enter it";
    fill(summary, [`${info.samples.toLocaleString("en")} samples ${timing}`, `crest factor ${info.crestFactorDb.toFixed(2)} dB`, ...info.notes].join(" · "));
    URL.revokeObjectURL(plot.src);
    Object.assign(plot, { src: URL.createObjectURL(await (await request("GET", `${address}/plot?${query}`)).blob()), hidden: false });
  };
  const take = async (files) => {
    if (!files.length) return;
    const folder = `${Date.now()}-${Math.random().toString(36).slice(2)}`;
    const safe = (file) => file.name.replace(/^\W|[^\w .,()+=&-]/g, "_").slice(-120);
    [uploaded, play.disabled, plot.hidden, bar.hidden] = [undefined, true, true, false];
    try {
      for (const file of files) await upload(`api/uploads/${folder}/${encodeURIComponent(safe(file))}`, file, (share) => (bar.value = share));
    } finally {
      bar.hidden = true;
    }
    const signals = files.filter((file) => !/\.(sigmf-data(\.\w+)?|markers|det)$/i.test(file.name));
    // Beside another signal, a .txt file describes it.
    const main = signals.find((file) => !/\.txt$/i.test(file.name)) ?? signals[0] ?? files[0];
    [uploaded, play.disabled] = [`${folder}/${safe(main)}`, false];
    fill(zone, main.name);
    fill(summary);
    await preview();
  };
  const picker = h("input", { type: "file", multiple: true, hidden: true, onchange: acting(() => take([...picker.files])) });
  const hover = (over) => () => zone.classList.toggle("over", over);
  const zone = h("button", { class: "drop", onclick: () => picker.click(), ondragover: hover(true), ondragleave: hover(false) }, "Drop a signal file here, or choose one. For SigMF, both files.");
  zone.addEventListener("drop", hover(false));
  zone.addEventListener("drop", acting((event) => take([...event.dataTransfer.files])));
  const modes = { "": "as it is", on: "on", hold: "hold between bursts", off: "off, with power search" };
  const alc = h("label", {}, "ALC", h("select", { name: "alc" }, Object.entries(modes).map(([value, text]) => h("option", { value }, text))));
  const options = form(
    async (values) => {
      const result = await call("POST", `${path}/play`, { ...values, upload: uploaded });
      tell(`${result.name} is playing${result.verified ? ", read back and identical" : ""}. RF is ${result.rf ? "on" : "off"}.`, result);
    },
    h("div", { class: "fields", onchange: (event) => !["verify", "clean", "alc"].includes(event.target.name) && acting(preview)() },
      field("Sample rate", "rate", "the file's"), field("Scale", "scale", "default"), field("Format", "format", "by its name"), field("Signal", "signal", "the only one"), alc, check("Verify", "verify"), clean(), play),
  );
  return h("div", {}, zone, picker, bar, options, summary, plot);
}

function filesTab(path) {
  const box = h("div");
  const load = async (wanted) => {
    const { directory, directories, files, freeBytes } = await call("GET", `${path}/files${wanted ? `?directory=${wanted}` : ""}`);
    const address = (name) => `${path}/files/${encodeURIComponent(`${directory}:${name}`)}`;
    const button = (text, name, work) => h("button", { "aria-label": `${text} ${name}`, onclick: acting(() => work(name)) }, text);
    const save = async (name) => {
      const href = URL.createObjectURL(await (await request("GET", address(name))).blob());
      h("a", { href, download: directory.includes("WFM") ? `${name}.waveform` : name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    };
    const remove = async (name) => confirm(`Delete ${directory}:${name}?`) && (await call("DELETE", address(name))) && load(directory);
    const play = async (name) => {
      const result = await call("POST", `${path}/play`, { stored: `${directory}:${name}` });
      tell(`${result.name} is playing.`, result);
    };
    const send = async ([file]) => {
      const name = file.name.replace(/\.[^.]*$/, "");
      if (directory.includes("WFM") && !/\.(bin|waveform)$/i.test(file.name)) throw new Error("Only .bin and .waveform files go here as they are. Use Play for others.");
      if (files.some((each) => each.name.toUpperCase() === name.toUpperCase()) && !confirm(`Replace ${directory}:${name}?`)) return;
      await upload(address(name), file, () => {});
      await load(directory);
    };
    const picker = h("input", { type: "file", hidden: true, onchange: acting(() => send(picker.files)) });
    const choice = h("select", { onchange: acting(() => load(choice.value)) }, directories.map((each) => h("option", { selected: each === directory }, each)));
    const actions = (name) => [/WFM|SEQ/.test(directory) && button("Play", name, play), button("Save", name, save), button("Delete", name, remove)];
    fill(
      box,
      h("div", { class: "row" }, h("label", {}, "Directory", choice), h("button", { onclick: () => picker.click() }, "Send a file"), picker, h("p", { class: "soft" }, `${(freeBytes / 1e6).toFixed(1)} MB free`)),
      files.length ? table(["Name", "Bytes", "Actions"], files.map(({ name, bytes }) => [name, bytes.toLocaleString("en"), actions(name)])) : h("p", { class: "soft" }, "It is empty."),
    );
    if (wanted) choice.focus();
  };
  acting(() => load())();
  return box;
}

function consoleTab(path) {
  const history = [];
  let back = 0;
  const log = h("pre", { role: "log", tabindex: 0, "aria-label": "Replies" });
  const recall = ({ key, target }) => {
    if (key !== "ArrowUp" && key !== "ArrowDown") return;
    back = Math.max(0, Math.min(history.length, back + (key === "ArrowUp" ? 1 : -1)));
    target.value = history[history.length - back] ?? "";
  };
  const send = async ({ message }, element) => {
    if (!message) return;
    element.reset();
    history.push(message);
    back = 0;
    const { reply } = await call("POST", `${path}/scpi`, { message }).catch((failure) => ({ reply: failure.message }));
    log.append(`> ${message}\n${reply === null ? "" : `${reply.slice(0, 10000)}\n`}`);
    log.scrollTop = log.scrollHeight;
  };
  const input = h("input", { name: "message", placeholder: "*IDN?", autocomplete: "off", spellcheck: "false", onkeydown: recall });
  return form(send, log, h("div", { class: "row" }, h("label", { class: "grow" }, "Raw SCPI, checked against the limits only if site.json says so", input), primary("Send")));
}

export function tabs(path, generator) {
  const makers = generator ? { Output: outputTab, Play: playTab, Modulation: modulationTab, Sweep: sweepTab, Files: filesTab, Console: consoleTab } : { Console: consoleTab };
  const panel = h("div", { role: "tabpanel" });
  const kept = {};
  const select = (chosen) => {
    const name = chosen.textContent;
    buttons.forEach((button) => Object.assign(button, { ariaSelected: button === chosen, tabIndex: button === chosen ? 0 : -1 }));
    // These two show what the instrument has now, and the others keep what was typed.
    if (!kept[name] || ["Modulation", "Files"].includes(name)) kept[name] = makers[name](path);
    fill(panel, kept[name]).ariaLabel = name;
  };
  const step = ({ key, target }) => {
    const next = buttons[buttons.indexOf(target) + ({ ArrowRight: 1, ArrowLeft: -1 }[key] ?? NaN)];
    next?.focus();
    next?.click();
  };
  const buttons = Object.keys(makers).map((name) => h("button", { role: "tab", onclick: (event) => select(event.target), onkeydown: step }, name));
  select(buttons[0]);
  return [h("div", { role: "tablist" }, buttons), panel];
}
