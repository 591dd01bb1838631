// The components that the pointer or the keyboard is on. They are no part of the state, so pointing
// redraws only what shows them, and stores nothing.
(() => {
  const { ssa } = window;
  const NOTHING = { components: [], previewed: false };
  const listeners = new Set();
  let pointed = NOTHING;

  /** Light up some components and, unless told not to, preview their sum. */
  function at(numbers, previewed = true) {
    const components = [...new Set(numbers)].sort((a, b) => a - b);
    const next = components.length ? { components, previewed } : NOTHING;
    if (JSON.stringify(next) === JSON.stringify(pointed)) return;
    pointed = next;
    for (const listener of [...listeners]) listener();
  }

  function subscribe(listener) {
    listeners.add(listener);
    return () => listeners.delete(listener);
  }

  /** The props by which an element points at components. A finger only taps. */
  const handlers = (components, previewed = true) => ({
    onPointerEnter: ({ pointerType }) => pointerType === "touch" || at(components, previewed),
    onPointerLeave: () => at([]),
    onFocus: ({ target }) => target.matches(":focus-visible") && at(components, previewed),
    onBlur: ({ currentTarget }) => currentTarget.matches(":hover") || at([]),
  });

  // After an edit its result should be seen, and the numbers may mean other components.
  let last = {};
  ssa.subscribe(() => {
    const now = { document: ssa.state.document, tab: ssa.state.view?.tab };
    if (now.document !== last.document || now.tab !== last.tab) at([]);
    last = now;
  });

  const use = () => window.React.useSyncExternalStore(subscribe, () => pointed);

  ssa.pointing = { at, handlers, use };
})();
