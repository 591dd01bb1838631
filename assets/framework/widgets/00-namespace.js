// The namespace in which Dash finds each `Widget` of components/framework/widgets.py by its name,
// and what all widgets share.
(() => {
  const { ssa, React } = window;
  window.ssa_widgets = {};

  /** Redraw the calling component whenever the state changes. */
  ssa.useSsa = () => React.useSyncExternalStore(ssa.subscribe, ssa.version);

  ssa.classes = (...names) => names.filter(Boolean).join(" ");

  /** The style that gives an element its group's colour. */
  ssa.tinted = (group) => group && { "--group": ssa.color(group.color) };

  /** The `ticked` options once one of them is ticked or unticked, in the order of `options`. */
  ssa.toggled = (options, ticked, option) => {
    if (ticked.includes(option)) return options.filter((o) => ticked.includes(o) && o !== option);
    return options.filter((o) => ticked.includes(o) || o === option);
  };
})();
