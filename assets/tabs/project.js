// The Project menu's notes and pins.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useRef, useState } = React;
  const { useSsa, state, actions, tr } = ssa;
  const MOST_NOTES = 20000;

  function Notes() {
    useSsa();
    const typing = useRef(false);
    // Each keystroke is kept, and one visit to the box is one undo step.
    const onChange = ({ target }) => {
      const settings = { ...state.document.settings, notes: target.value };
      ssa.commit({ ...state.document, settings }, {}, typing.current);
      typing.current = true;
    };
    const onBlur = () => {
      typing.current = false;
    };
    return h(
      "label",
      { className: "field" },
      h("span", null, tr("Notes, for the project and the report")),
      h("textarea", {
        name: "notes",
        rows: 7,
        maxLength: MOST_NOTES,
        value: ssa.get("settings.notes"),
        onChange,
        onBlur,
      }),
    );
  }

  function Pins() {
    useSsa();
    const [name, setName] = useState("");
    const pins = ssa.get("settings.pins");
    const onSubmit = (event) => {
      event.preventDefault();
      actions.command("pin", name);
      setName("");
    };
    const remove = (pin) => {
      const others = pins.filter((other) => other !== pin);
      actions.set("settings.pins", others);
    };
    const row = (pin) =>
      h(
        "li",
        { key: pin.name },
        h(
          "button",
          {
            className: "link name",
            title: tr("Go back to it"),
            onClick: () => actions.command("recall", pin.name),
          },
          pin.name,
        ),
        h("span", { className: "hint" }, `L = ${pin.recipe.window}`),
        h(
          "button",
          {
            className: "button",
            "aria-label": tr("Remove {name}", { name: pin.name }),
            onClick: () => remove(pin),
          },
          tr("Remove"),
        ),
      );
    return h(
      React.Fragment,
      null,
      h(
        "form",
        { className: "method", onSubmit },
        h("input", {
          name: "pin-name",
          value: name,
          placeholder: tr("A name for this grouping"),
          "aria-label": tr("A name for this grouping"),
          onChange: (e) => setName(e.target.value),
        }),
        h("button", { className: "button" }, tr("Pin it")),
      ),
      pins.length > 0 && h("ul", { className: "rows" }, pins.map(row)),
    );
  }

  Object.assign(widgets, { Notes, Pins });
})();
