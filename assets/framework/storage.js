// The browser's storage. `KEY` holds what is on screen: in the session for this tab, and locally
// for a new one. Besides, each piece of work that was edited has a local entry of its own, which
// only the user removes.
(() => {
  const { ssa } = window;
  const KEY = `ssa-workbench:${window.location.pathname}`;
  const WORK = `${KEY}#work:`;

  // A browser can forbid storage, or run out of it.
  function attempt(use) {
    try {
      return use();
    } catch {
      return null;
    }
  }

  function read(storage, key) {
    const stored = attempt(() => JSON.parse(window[storage].getItem(key)));
    return stored?.constructor === Object ? stored : null;
  }

  /** Returns whether it was written. */
  const write = (storage, key, value) =>
    attempt(() => {
      window[storage].setItem(key, JSON.stringify(value));
      return true;
    });

  /** The kept work, the latest first. */
  function all() {
    const keys = attempt(() => Object.keys(window.localStorage)) ?? [];
    const entries = keys.filter((key) => key.startsWith(WORK)).map((k) => read("localStorage", k));
    return entries.filter(Boolean).sort((a, b) => b.time - a.time);
  }

  ssa.storage = {
    all,
    newId: () => Math.random().toString(36).slice(2),
    kept: (id) => read("localStorage", WORK + id),
    keep: (entry) => write("localStorage", WORK + entry.id, entry),
    remove: (id) => attempt(() => window.localStorage.removeItem(WORK + id)),
    onScreen: (storage) => read(storage, KEY),
    setOnScreen: (storage, entry) => write(storage, KEY, entry),
  };
})();
