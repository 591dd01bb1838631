// The work survives a reload: each tab keeps its own, and a new tab starts from the latest.
(() => {
  const { ssa } = window;
  const { state, actions } = ssa;
  const KEY = `ssa-workbench:${window.location.pathname}`;
  const LINK = "#view=";

  // A browser can forbid storage, or run out of it.
  function attempt(use) {
    try {
      return use();
    } catch {
      return null;
    }
  }

  function takeLink() {
    if (!window.location.hash.startsWith(LINK)) return null;
    const link = window.location.hash.slice(LINK.length);
    window.history.replaceState(null, "", window.location.pathname);
    return link;
  }

  function saveOnChange({ format, asked }) {
    let saved = { document: state.document, view: state.view };
    const save = () => {
      saved = { document: state.document, view: state.view };
      const { source, settings, facts } = state.document;
      const text = JSON.stringify({
        format,
        asked,
        source,
        settings,
        view: state.view,
        unread: Boolean(facts.problem),
      });
      for (const storage of ["sessionStorage", "localStorage"]) {
        attempt(() => window[storage].setItem(KEY, text));
      }
    };
    ssa.subscribe(() => {
      if (saved.document !== state.document || saved.view !== state.view) save();
    });
  }

  /** Bring back a link's view or the stored work, and only then let the panels ask. */
  ssa.boot = async (start) => {
    const stored = attempt(() =>
      JSON.parse(sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY)),
    );
    const link = takeLink();
    const newFilesAsked = start.asked && stored?.asked !== start.asked;
    if (stored && !newFilesAsked) {
      await actions.command("restore", stored, "The work kept in this browser");
    } else ssa.notify(start.notices, start.lasting ? "lasting" : "info");
    state.past = [];
    saveOnChange(start);
    if (link) await actions.command("restore", link, "The link");
    state.ready = true;
    ssa.changed();
    window.addEventListener("hashchange", () => {
      const next = takeLink();
      if (next) actions.command("restore", next, "The link");
    });
  };

  /** The clipboard is open only to secure pages, so the link is shown as well. */
  ssa.showLink = async (text) => {
    const link = window.location.origin + window.location.pathname + LINK + text;
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    ssa.notify([copied ? "The link is copied." : "Copy this link."], "lasting", { link });
  };
})();
