// The Group tab's choice of the groups to separate.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, state, actions, tr } = ssa;

  const filled = () =>
    ssa
      .get("settings.groups")
      .filter((group) => group.components.length)
      .map((group) => group.name);
  const chosen = () => filled().filter((name) => state.view.chosen?.includes(name) ?? true);
  actions.separate = (method) => actions.command("separate", method, chosen());

  function Chosen() {
    useSsa();
    const toggle = (name) => () =>
      actions.set("view.chosen", ssa.toggled(filled(), chosen(), name));
    return h(
      "div",
      { className: "inline-ticks", role: "group", "aria-label": tr("Groups to separate") },
      filled().map((name) =>
        h(widgets.Tick, {
          key: name,
          label: ssa.shownName(name),
          name,
          checked: chosen().includes(name),
          onChange: toggle(name),
        }),
      ),
    );
  }

  Object.assign(widgets, { Chosen });
})();
