// The browser's Back and Forward move between tabs. The tab is kept in the history's entry and
// not in the address, which belongs to links (work.js).
(() => {
  const { ssa, history } = window;
  const { state, actions } = ssa;
  let started = false;

  ssa.subscribe(() => {
    if (!state.ready) return;
    const { tab } = state.view;
    // A pasted link has made an entry of its own, whose tab is known once the link has opened.
    const pasted = !history.state?.tab;
    if (pasted && ssa.panel("command").busy) return;
    if (!started || pasted) history.replaceState({ tab }, "");
    else if (history.state.tab !== tab) history.pushState({ tab }, "");
    started = true;
  });

  window.addEventListener("popstate", (event) => {
    if (started && event.state?.tab) actions.go({ tab: event.state.tab, dialog: null });
  });
})();
