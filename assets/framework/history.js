// The browser's Back and Forward move between tabs. The tab is kept in the history's entry and
// not in the address, which belongs to links (work.js).
(() => {
  const { ssa, history } = window;
  const { state, actions } = ssa;
  let started = false;

  ssa.subscribe(() => {
    if (!state.ready) return;
    const { tab } = state.view;
    // The tab that a visit opens on is no step, and a pasted link has made an entry of its own.
    if (!started || !history.state?.tab) history.replaceState({ tab }, "");
    else if (history.state.tab !== tab) history.pushState({ tab }, "");
    started = true;
  });

  window.addEventListener("popstate", (event) => {
    if (started && event.state?.tab) actions.go({ tab: event.state.tab, dialog: null });
  });
})();
