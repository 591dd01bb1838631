// The choice of the series that a card shows.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, state, actions, tr, trAs } = ssa;

  function Channels({ all, id = "channels" }) {
    useSsa();
    const names = ssa.get("facts.names");
    if (names.length < 2) return null;
    const options = [...names.entries()];
    if (all) options.push([-1, names.length > 12 ? tr("First 12") : trAs("series", "All")]);
    const value = all && state.view.all_channels ? -1 : state.view.channel;
    const onChoose = (place) =>
      actions.go(place < 0 ? { all_channels: true } : { all_channels: false, channel: place });
    const fitsAsButtons = names.join("____").length < 40; // a button's padding is about four letters
    if (fitsAsButtons) {
      return h(widgets.Segments, {
        label: trAs("one of several", "Series"),
        id,
        options,
        value,
        onChoose,
      });
    }
    return h(
      "select",
      {
        "aria-label": trAs("one of several", "Series"),
        id,
        value,
        onChange: (e) => onChoose(Number(e.target.value)),
      },
      options.map(([place, name]) => h("option", { key: place, value: place }, name)),
    );
  }

  Object.assign(widgets, { Channels });
})();
