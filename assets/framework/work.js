// Keeping work and bringing it back. Opening a file, a project or a link begins a new piece of
// work (`document.work`), so it never writes over another.
(() => {
  const { ssa } = window;
  const { state, actions, storage, tr } = ssa;
  const STORAGES = ["sessionStorage", "localStorage"];
  const LINK = "#view=";
  const NOT_KEPT = tr(
    "This browser's storage is full or switched off, so your work is not being kept. Save it as a project, or remove some recent work under the dataset button.",
  );
  const MOST_CARRIED = 50; // steps to undo, and to redo, that outlast a change of language
  // For each piece of work and its source: its entry's `id`, and the settings last `seen` there.
  const places = new Map();
  let start = null;
  let saved = {};
  let warned = false;

  const placeKey = ({ work, source }) => `${work} ${source}`;
  const settingsText = (entry) => JSON.stringify(entry?.settings);

  function placeOf(document) {
    if (!places.has(placeKey(document))) {
      // Work that moves to another source, as when data are appended, has been edited already.
      const moved = saved.document && saved.document.work === document.work;
      const seen = moved ? null : settingsText(document);
      places.set(placeKey(document), { id: storage.newId(), seen });
    }
    return places.get(placeKey(document));
  }

  function onScreen() {
    const { document, view } = state;
    return {
      format: start.format,
      asked: start.asked,
      source: document.source,
      settings: document.settings,
      view,
      unread: Boolean(document.facts.problem),
      id: placeOf(document).id,
      title: document.facts.english_title,
      content: document.facts.content,
    };
  }

  function save() {
    const { document, view } = state;
    const place = placeOf(document);
    saved = { document, view };
    const kept = storage.kept(place.id);
    const edited = settingsText(document) !== place.seen;
    const ours = kept && settingsText(kept) === place.seen;
    if (edited && kept && !ours) place.id = storage.newId(); // another tab has changed that entry
    const entry = { ...onScreen(), time: edited ? Date.now() : kept?.time };
    for (const name of STORAGES) storage.setOnScreen(name, entry);
    if (!edited && !ours) return;
    if (storage.keep(entry)) {
      place.seen = settingsText(document);
      warned = false;
    } else if (!warned) {
      warned = true;
      setTimeout(() => ssa.notify([NOT_KEPT], "lasting")); // after the edit's own notices
    }
  }

  /** Put an entry on screen, with `changes` to it. Resolves to the server's answer. */
  async function restore(entry, changes = {}) {
    const what = tr("The work kept in this browser");
    const answer = await actions.command("restore", { ...entry, ...changes }, what);
    if (answer.document) {
      // A migration changes the settings, but is no edit unless the entry is there to follow it.
      const seen = settingsText(storage.kept(entry.id) ? entry : answer.document);
      places.set(placeKey(state.document), { id: entry.id, seen });
      save();
    }
    return answer;
  }

  const describe = async (source) => (await actions.command("describe", source)).about;

  /** Bring back the latest work on a source's data. Resolves to null if there is none. */
  async function resume(source, about) {
    const same = (entry) => entry.source === source || (about && entry.content === about.content);
    const entry = storage.all().find((each) => same(each) && !each.view?.lesson);
    if (!entry) return null;
    const answer = await restore(entry, { source, view: { ...entry.view, tab: "group" } });
    if (answer.document) {
      const offer = { label: tr("Start afresh"), command: ["open", source] };
      const { title } = state.document.facts;
      ssa.addNotice(tr("Your work on {title} is back.", { title }), "info", offer);
    }
    return answer;
  }

  async function open(source) {
    const resumed = storage.all().length ? await resume(source, await describe(source)) : null;
    if (resumed?.document || resumed?.abandoned) return;
    await actions.command("open", source);
    if (resumed) ssa.addNotice(resumed.error, "error");
  }

  /** Work on screen that has no `id` is from a release that kept no entries: give it one. */
  async function adopt(name) {
    const stored = storage.onScreen(name);
    if (!stored || stored.id) return;
    const twin = (kept) =>
      kept.source === stored.source && settingsText(kept) === settingsText(stored);
    const id = storage.all().find(twin)?.id ?? storage.newId();
    const { english_title: title, content } = (await describe(String(stored.source))) ?? {};
    const entry = { ...stored, title, content, id, time: Date.now() };
    storage.keep(entry);
    storage.setOnScreen(name, entry);
  }

  function takeLink() {
    if (!window.location.hash.startsWith(LINK)) return null;
    const link = window.location.hash.slice(LINK.length);
    window.history.replaceState(null, "", window.location.pathname);
    return link;
  }

  /** Load the page again. The work travels in the history's entry, which needs no storage. */
  ssa.reloadIn = (language) => {
    const [past, future] = [state.past, state.future].map((steps) => steps.slice(-MOST_CARRIED));
    const { work } = state.document;
    const carried = { language, entry: onScreen(), work, past, future, places: [...places] };
    window.history.replaceState({ ...window.history.state, carried }, "");
    window.location.reload();
  };

  async function takeOver(carried) {
    const answer = await restore(carried.entry);
    if (carried.language !== ssa.language.tag) {
      ssa.addNotice(tr("To change the language, allow cookies for this page."), "error");
    }
    if (!answer.document) return;
    // This load numbers its pieces of work afresh.
    for (const [key, place] of carried.places) places.set(`earlier ${key}`, place);
    const adopted = ({ document, active }) => {
      const work =
        document.work === carried.work ? state.document.work : `earlier ${document.work}`;
      return {
        active,
        document: { ...document, work, facts: { ...document.facts, foreign: true } },
      };
    };
    Object.assign(state, { past: carried.past.map(adopted), future: carried.future.map(adopted) });
  }

  async function comeBack() {
    const stored = storage.onScreen("sessionStorage") ?? storage.onScreen("localStorage");
    const newFilesAsked = start.asked && stored?.asked !== start.asked;
    if (stored && !newFilesAsked) await restore(stored);
    else if (!start.project) await resume(start.document.source, start.document.facts);
    state.past = [];
  }

  /** Bring back a link's view or the stored work, and only then let the panels ask. */
  ssa.boot = async (given) => {
    start = given;
    const carried = window.history.state?.carried;
    const link = takeLink();
    for (const name of STORAGES) await adopt(name);
    ssa.notify(start.notices, start.lasting ? "lasting" : "info");
    await (carried ? takeOver(carried) : comeBack());
    placeOf(state.document);
    saved = { document: state.document, view: state.view };
    ssa.subscribe(() => {
      if (saved.document !== state.document || saved.view !== state.view) save();
    });
    if (link) await actions.command("restore", link, tr("The link"));
    state.ready = true;
    ssa.changed();
    window.addEventListener("hashchange", () => {
      const next = takeLink();
      if (next) actions.command("restore", next, tr("The link"));
    });
  };

  /** The clipboard is open only to secure pages, so the link is shown as well. */
  ssa.showLink = async (text) => {
    const link = window.location.origin + window.location.pathname + LINK + text;
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    ssa.notify([copied ? tr("The link is copied.") : tr("Copy this link.")], "lasting", { link });
  };

  ssa.isOnScreen = (id) => places.get(placeKey(state.document))?.id === id;

  Object.assign(ssa.actions, { open, restore });
})();
