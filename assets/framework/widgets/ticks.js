// A list of options to tick.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, actions, tr, trAs } = ssa;

  function Tick({ label, ...input }) {
    return h(
      "label",
      { className: "field checkbox" },
      h("span", null, label),
      h("input", { type: "checkbox", ...input }),
    );
  }

  /** Several of some options. With `automatic`, null is a choice apart from the empty list. */
  function Ticks({ path, label, options, labels, automatic }) {
    useSsa();
    const value = ssa.shown(path);
    const text = (option) => labels?.[option] ?? option;
    const tick = (name, checked, onChange) =>
      h(Tick, { key: name, label: name, checked, onChange });
    const toggle = (option) => () => actions.set(path, ssa.toggled(options, value ?? [], option));
    const summary = value ? value.map(text).join(", ") || trAs("ticked", "None") : tr("Automatic");
    const ticks = options.map((option) =>
      tick(text(option), Boolean(value?.includes(option)), toggle(option)),
    );
    if (!label) return ticks;
    return h(
      "details",
      { className: "ticks" },
      h("summary", null, h("span", null, label), h("span", null, summary)),
      automatic && tick(tr("Automatic"), !value, () => actions.set(path, value ? null : [])),
      ticks,
    );
  }

  Object.assign(widgets, { Tick, Ticks });
})();
