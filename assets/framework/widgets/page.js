// The frame of the page: its root, its tabs, and undo.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect } = React;
  const { useSsa, classes, state, actions, tr } = ssa;

  function Root({ start, palette, children }) {
    const ready = React.useSyncExternalStore(ssa.subscribe, () => state.ready);
    if (!state.document) {
      Object.assign(state, { document: start.document, view: start.view });
      ssa.color = (place) => palette[place % palette.length];
    }
    useEffect(() => {
      ssa.boot(start);
      const onKey = (event) => {
        const key = event.key?.toLowerCase();
        if (!(event.ctrlKey || event.metaKey) || event.target.matches("input, textarea")) return;
        if (key === "z" || key === "y") {
          event.preventDefault();
          if (key === "y" || event.shiftKey) actions.redo();
          else actions.undo();
        }
      };
      document.addEventListener("keydown", onKey);
      return () => document.removeEventListener("keydown", onKey);
    }, []);
    return h(
      "div",
      { className: classes("page", !ready && "booting") },
      children,
      h(widgets.Notices),
    );
  }

  function Tabs({ tabs }) {
    useSsa();
    return h(
      "nav",
      { className: "tabs", "aria-label": tr("Tabs") },
      tabs.map(([name, label]) =>
        h(
          "button",
          {
            key: name,
            "data-tab": name,
            "aria-current": name === state.view.tab ? "page" : undefined,
            onClick: () => actions.set("view.tab", name),
          },
          label,
        ),
      ),
    );
  }

  function Tab({ name, path, children }) {
    useSsa();
    return (
      ssa.get(path ?? "view.tab") === name &&
      h(path ? "div" : "main", { className: "view" }, children)
    );
  }

  function History() {
    useSsa();
    const button = (name, label, steps, keys, nothing) =>
      h(
        "button",
        {
          id: name,
          className: "button",
          disabled: !steps.length,
          onClick: actions[name],
          title: steps.length ? keys : nothing,
        },
        label,
      );
    return h(
      React.Fragment,
      null,
      button("undo", tr("Undo"), state.past, "Ctrl+Z", tr("Nothing to undo")),
      button("redo", tr("Redo"), state.future, "Ctrl+Shift+Z", tr("Nothing to redo")),
    );
  }

  Object.assign(widgets, { Root, Tabs, Tab, History });
})();
