// The Group tab's slider for the window L.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef } = React;
  const { useSsa, actions, tr } = ssa;
  const { Entry } = widgets;
  const WINDOW = "settings.recipe.window";

  // Dash reports the values that we give the slider just as it reports the user's.
  let onSlider = null;
  const given = [];
  ssa.slid = (value) => {
    if (given.includes(value)) given.splice(0, given.indexOf(value) + 1);
    else if (Number.isInteger(value)) {
      onSlider = value;
      actions.slide(value);
    }
  };

  /** Keeps dcc.Slider in step with the state, and draws the N/3–N/2 band behind it. */
  function WindowSlider({ id, children }) {
    useSsa();
    const box = useRef();
    const { low, high, band, marks } = ssa.get("facts.window");
    const value = ssa.shown(WINDOW);
    const scale = JSON.stringify([low, high, marks]);
    const lastScale = useRef();
    useEffect(() => {
      if (value === onSlider && scale === lastScale.current) return;
      if (value !== onSlider) given.push(value);
      onSlider = value;
      lastScale.current = scale;
      const labels = Object.fromEntries(marks.map((mark) => [mark, String(mark)]));
      ssa.dash.setProps("window-slider", {
        min: low,
        max: Math.max(high, low + 1),
        marks: labels,
        value,
      });
    }, [value, scale]);
    useEffect(() => {
      const name = () =>
        box.current
          .querySelectorAll("[role=slider]")
          .forEach((e) => e.setAttribute("aria-label", tr("Window L")));
      const observer = new MutationObserver(name);
      observer.observe(box.current, { childList: true, subtree: true });
      name();
      return () => observer.disconnect();
    }, []);
    const along = (end) => Math.max(0, Math.min(100, (100 * (end - low)) / (high - low)));
    const [from, to] = band.map((end) => `${along(end)}%`);
    const title = tr("The band marks a third to a half of the record, the usual choice");
    // A browser may drop a comma from a box of this type, and so make 245 of "24,5".
    const hadComma = useRef(false);
    const onBeforeInput = ({ data }) => {
      hadComma.current ||= data.includes(",");
    };
    const onFocus = () => {
      hadComma.current = false;
    };
    const onCommit = (text) => {
      const { value: typed, problem } = ssa.notation.number.read(text);
      if (hadComma.current || (text && problem)) {
        ssa.notify([tr("The window is a whole number. Type it in digits only.")], "error");
      } else if (text) actions.set(WINDOW, typed);
      hadComma.current = false;
    };
    return h(
      "div",
      { id, className: "slider", style: { "--from": from, "--to": to } },
      h("div", { ref: box, title }, children),
      h(Entry, {
        type: "number",
        min: low,
        max: high,
        value: String(value),
        onCommit,
        onBeforeInput,
        onFocus,
        "aria-label": tr("Window L"),
      }),
    );
  }

  Object.assign(widgets, { WindowSlider });
})();
