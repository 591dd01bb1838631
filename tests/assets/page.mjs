// The framework's scripts, loaded as Dash loads them, with a stand-in for the server.
import { readdirSync, readFileSync } from "node:fs";

const FOLDER = new URL("../../assets/framework/", import.meta.url);

const LABELS = "Trend,12 months,12 months,6 months,6 months,a,a,b,b,c".split(",");

const ENGLISH = {
  tag: "en",
  decimal: ".",
  thousands: ",",
  month: "{year:04d}-{month:02d}",
  day: "{year:04d}-{month:02d}-{day:02d}",
  months: [],
  messages: {},
  plural: (n) => Number(n !== 1),
};

export const PORTUGUESE = {
  tag: "pt-BR",
  decimal: ",",
  thousands: ".",
  month: "{name}/{year:04d}",
  day: "{day:02d}/{month:02d}/{year:04d}",
  months: "jan fev mar abr mai jun jul ago set out nov dez".split(" "),
  messages: {
    "Group {number}": ["Grupo {number}"],
    "{number} more": ["mais {number}"],
    Residual: ["Resíduo"],
    "numbers|none": ["nenhum"],
    "{count:,} gap": ["{count:,} lacuna", "{count:,} lacunas"],
  },
  plural: (n) => Number(n > 1),
};

export const group = (name, components, color = 0) => ({
  name,
  components,
  color,
  in_signal: true,
  evidence: "",
  named_by_content: false,
});

/** Let the page act on the answers that it has been given. */
export const settled = () => new Promise(setImmediate);

/** A new page. Each of its `requests` waits until the test calls its `answer`. */
export function openPage(groups = [], storages = {}, language = ENGLISH) {
  const listeners = {};
  const frames = [];
  const window = {
    ...storages,
    ssa_language: language,
    location: { pathname: "/", hash: "" },
    history: { state: null, replaceState() {}, pushState() {} },
    addEventListener(type, listener) {
      listeners[type] = listener;
    },
  };
  for (const name of readdirSync(FOLDER).sort()) {
    if (!name.endsWith(".js")) continue;
    const source = readFileSync(new URL(name, FOLDER), "utf8");
    const run = new Function("window", "document", "requestAnimationFrame", "setTimeout", source);
    run(window, { hidden: false }, (callback) => frames.push(callback), queueMicrotask);
  }

  const { ssa } = window;
  const requests = [];
  ssa.dash.request = (panel, data) =>
    new Promise((resolve) => {
      const answer = (value) => {
        resolve(value);
        return settled();
      };
      requests.push({ panel, ...structuredClone(data), answer });
    });
  ssa.state.view = { active: 0, channel: 0, zoom: null };
  ssa.state.document = {
    source: "rivers",
    settings: { recipe: { window: 24 }, groups, notes: "" },
    facts: {
      names: ["SE", "NE"],
      shares: Array(10).fill(0.1),
      labels: LABELS,
      shown_names: Object.fromEntries(LABELS.map((label) => [label, label])),
      earlier: [],
    },
  };
  return {
    ssa,
    requests,
    pointer: (type) => listeners[type]({ type }),
    paint() {
      frames.splice(0).forEach((callback) => callback());
      return settled();
    },
  };
}
