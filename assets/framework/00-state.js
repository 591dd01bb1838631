// The state of one browser tab: a document (source, settings, facts, work) with its history,
// and a view.
// Clicks change it here at once, so none is lost to a slow request.
//
// Dash loads a folder's files in the order of their names, and then its subfolders. So this file
// comes first, then the language, the rest of framework/, then framework/widgets/, then tabs/.
window.ssa = (() => {
  const MOST_UNDO = 200;
  const listeners = new Set();
  const state = {
    document: null,
    view: null,
    past: [],
    future: [],
    notices: [],
    wanted: {},
    ready: false,
  };
  let version = 0;
  let lastNotice = 0;

  function changed() {
    version += 1;
    for (const listener of [...listeners]) listener();
  }

  function subscribe(listener) {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  function withValue(object, [key, ...rest], value) {
    return { ...object, [key]: rest.length ? withValue(object[key], rest, value) : value };
  }

  /** The value at a path such as "settings.recipe.window", "facts.names" or "view.page". */
  function get(path) {
    const [root, ...keys] = path.split(".");
    const start = root === "view" ? state.view : state.document[root];
    return keys.reduce((inner, key) => inner?.[key], start);
  }

  /** As `get`, but a change that the server has yet to confirm already shows. */
  const shown = (path) => (path in state.wanted ? state.wanted[path] : get(path));

  function setView(path, value) {
    state.view = withValue(state.view, path.split(".").slice(1), value);
    changed();
  }

  function show(document, view = {}) {
    const next = { ...state.view, ...view };
    const within = (place, count) => Math.max(0, Math.min(place, count - 1));
    next.active = within(next.active, document.settings.groups.length);
    next.channel = within(next.channel, document.facts.names.length);
    if (state.document && document.source !== state.document.source) next.zoom = view.zoom ?? null;
    Object.assign(state, { document, view: next });
    changed();
  }

  /** Make a document current. With `amend` it replaces the current one as an undo step. */
  function commit(document, view, amend = false) {
    if (JSON.stringify(document) !== JSON.stringify(state.document)) {
      const step = { document: state.document, active: state.view.active };
      if (!amend) state.past = [...state.past.slice(-MOST_UNDO), step];
      state.future = [];
    }
    show(document, view);
  }

  function travel(from, to) {
    const step = state[from].pop();
    if (!step) return;
    state[to].push({ document: state.document, active: state.view.active });
    state.notices = [];
    show(step.document, { active: step.active });
  }

  /** Replace the notices. Errors stay until the next action; the others also fade by themselves. */
  function notify(texts, kind = "info", offer = null) {
    state.notices = texts.map((text) => ({ id: ++lastNotice, text, kind, offer }));
    changed();
  }

  function addNotice(text, kind = "info", offer = null) {
    state.notices = [...state.notices, { id: ++lastNotice, text, kind, offer }];
    changed();
  }

  function dismiss(id) {
    state.notices = state.notices.filter((notice) => notice.id !== id);
    changed();
  }

  /** Change a setting that needs no word from the server. */
  function edit(path, value, view) {
    state.notices = state.notices.filter((notice) => notice.kind !== "error");
    commit(withValue(state.document, path.split("."), value), view);
  }

  const actions = {
    undo: () => travel("past", "future"),
    redo: () => travel("future", "past"),
    go: (view) => show(state.document, view),
  };

  return {
    state,
    actions,
    get,
    shown,
    setView,
    edit,
    show,
    commit,
    notify,
    addNotice,
    dismiss,
    changed,
    subscribe,
    version: () => version,
  };
})();
