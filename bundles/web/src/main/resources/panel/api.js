import { byId, filled } from "./dom.js";

const headers = () => JSON.parse(sessionStorage.getItem("headers") ?? "{}");

export const instrumentPath = (name) => `api/instruments/${encodeURIComponent(name)}`;

function logIn() {
  const dialog = byId("login");
  dialog.onsubmit = (event) => {
    event.preventDefault();
    const { token, user } = filled(event.target);
    sessionStorage.setItem("headers", JSON.stringify({ Authorization: `Bearer ${token.trim()}`, ...(user && { From: user }) }));
    location.reload();
  };
  if (!dialog.open) dialog.showModal();
}

export async function request(method, path, body, signal) {
  const response = await fetch(path, { method, headers: headers(), body: body && JSON.stringify(body), signal });
  if (response.status === 401) logIn();
  if (!response.ok) throw new Error((await response.json().catch(() => ({}))).error ?? response.statusText);
  return response;
}

export const call = async (method, path, body) => (await request(method, path, body)).json();

// Only XMLHttpRequest tells how far an upload has come.
export const upload = (path, file, onProgress) =>
  new Promise((resolve, reject) => {
    const transfer = new XMLHttpRequest();
    transfer.open("PUT", path);
    transfer.responseType = "json";
    Object.entries(headers()).forEach(([name, value]) => transfer.setRequestHeader(name, value));
    transfer.upload.onprogress = (event) => onProgress(event.loaded / event.total);
    transfer.onloadend = () => (transfer.status === 200 ? resolve() : reject(new Error(transfer.response?.error ?? "The upload broke off.")));
    transfer.send(file);
  });

// EventSource cannot send a token. The controller speaks at least every 10 s, so silence means that it has gone.
export async function follow(onEvent, onLost) {
  for (;;) {
    const abort = new AbortController();
    try {
      const reader = (await request("GET", "api/events", null, abort.signal)).body.pipeThrough(new TextDecoderStream()).getReader();
      for (let pending = ""; ; ) {
        const silence = setTimeout(() => abort.abort(), 15000);
        const { value, done } = await reader.read();
        clearTimeout(silence);
        if (done) break;
        const events = (pending + value).split("\n\n");
        pending = events.pop();
        for (const [, name, data] of events.map((text) => text.match(/^event: (\w+)\ndata: (.*)$/s) ?? [])) {
          if (name) onEvent(name, JSON.parse(data));
        }
      }
    } catch {
      abort.abort();
    }
    onLost();
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}
