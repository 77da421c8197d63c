// Elements are built from nodes and never from markup, so that text from an instrument stays text.
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value);
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter((child) => child));
  return element;
}

export const byId = (id) => document.getElementById(id);

export const field = (label, name, placeholder = "") => h("label", {}, label, h("input", { name, placeholder, autocomplete: "off" }));

export const check = (label, name) => h("label", { class: "check" }, h("input", { name, type: "checkbox" }), label);

export const table = (titles, rows) =>
  h("table", {}, h("tr", {}, titles.map((title) => h("th", { scope: "col" }, title))), rows.map((row) => h("tr", {}, row.map((cell) => h("td", {}, cell)))));

export const filled = (form) => Object.fromEntries([...new FormData(form)].filter(([, value]) => value.trim()));

export const texts = (findings) => findings.map((finding) => finding.text).join("; ");

let toastTimer;

// A failure stays until it is dismissed, or the next action is taken.
export function toast(text, bad = false) {
  const box = fill(byId("toast"), text);
  Object.assign(box, { hidden: !text, className: bad ? "bad" : "", onclick: () => toast("") });
  clearTimeout(toastTimer);
  if (!bad) toastTimer = setTimeout(() => (box.hidden = true), 4000);
}

// Runs a handler, shows its button as busy meanwhile, and tells of its failure.
export const acting = (work) => async (event) => {
  event?.preventDefault();
  const button = event?.submitter ?? (event?.currentTarget instanceof HTMLButtonElement ? event.currentTarget : null);
  button?.setAttribute("aria-busy", true);
  if (event) toast("");
  try {
    await work(event);
  } catch (failure) {
    toast(failure.message, true);
  } finally {
    button?.removeAttribute("aria-busy");
  }
};
