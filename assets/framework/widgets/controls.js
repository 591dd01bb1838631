// General controls, bound to the state by path (components/framework/widgets.py).
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useState } = React;
  const { useSsa, classes, tr } = ssa;

  function Text({ path, texts, className, id }) {
    useSsa();
    return h("span", { className, id }, texts ? texts[ssa.get(path)] : ssa.get(path));
  }

  /** `unless` names a fact that, when it is not empty, says why the control does not apply. */
  const objection = ({ unless, disabled }) =>
    disabled || (unless && ssa.get(`facts.${unless}`)) || "";

  function Action(props) {
    useSsa();
    const { name, args, className, id, title, children } = props;
    const why = objection(props);
    const onClick = () => {
      if (!props.confirm || window.confirm(props.confirm)) ssa.actions[name](...args);
    };
    return h(
      "button",
      { type: "button", id, className, onClick, disabled: Boolean(why), title: why || title },
      children,
    );
  }

  /** `usual` is the choice for as long as the path holds none. */
  function Segments({ path, label, options, disabled, shown, usual, id, value, onChoose }) {
    useSsa();
    const wanted = value ?? ssa.shown(path) ?? usual ?? null;
    const current = disabled?.[wanted] ? (shown ?? options[0][0]) : wanted;
    const choose = onChoose ?? ((choice) => ssa.actions.set(path, choice));
    return h(
      "div",
      { className: "segments", role: "group", "aria-label": label, title: label, id },
      options.map(([choice, text]) =>
        h(
          "button",
          {
            key: choice,
            type: "button",
            "aria-pressed": choice === current,
            onClick: () => choose(choice),
            disabled: Boolean(disabled?.[choice]),
            title: disabled?.[choice],
          },
          text,
        ),
      ),
    );
  }

  /** A text box that reports on Enter or on leaving it, and otherwise shows `value`. */
  function Entry({ value, onCommit, ...props }) {
    const [draft, setDraft] = useState(null);
    const commit = () => {
      if (draft !== null && draft !== value) onCommit(draft);
      setDraft(null);
    };
    const onKeyDown = ({ key }) => {
      if (key === "Enter") commit();
      // At once: Escape also closes a menu, and leaving the box would report the draft.
      if (key === "Escape") window.ReactDOM.flushSync(() => setDraft(null));
    };
    const onChange = (event) => setDraft(event.target.value);
    return h("input", {
      ...props,
      value: draft ?? value,
      onChange,
      onKeyDown,
      onBlur: commit,
      spellCheck: false,
    });
  }

  // A Field's control gets its `value`, a function to `set` it, and the attributes `shared` by all.

  function Checkbox({ shared, value, set }) {
    const onChange = ({ target }) => set(target.checked);
    return h("input", { ...shared, type: "checkbox", checked: Boolean(value), onChange });
  }

  function Range({ shared, value, set, low, high, step }) {
    const within = Math.min(value, high);
    const onChange = ({ target }) => set(Number(target.value));
    return h(
      React.Fragment,
      null,
      h("input", { ...shared, type: "range", min: low, max: high, step, value: within, onChange }),
      h("span", { "aria-hidden": true }, ssa.marked(within)),
    );
  }

  function Select({ shared, value, set, options }) {
    const chosen = options.findIndex(
      ([choice]) => JSON.stringify(choice) === JSON.stringify(value),
    );
    const onChange = ({ target }) => set(options[target.value][0]);
    return h(
      "select",
      { ...shared, value: chosen, onChange },
      chosen < 0 && h("option", { value: -1, disabled: true }, String(value)),
      options.map(([, text], at) => h("option", { key: at, value: at }, text)),
    );
  }

  function Typed({ shared, value, set, kind_of: kind, label, hint, placeholder, required }) {
    const { read, write } = ssa.notation[kind];
    function onCommit(typed) {
      if (!typed.trim()) {
        if (!required) set(null);
        return;
      }
      const { value: meant, problem } = read(typed.trim());
      if (problem) ssa.notify([`${label}: ${problem}`], "error");
      else set(meant);
    }
    const hinted = hint ? ssa.get(`facts.${hint}`) : placeholder;
    const listing = tr("Put semicolons between the numbers, as in {first}; {second}", {
      first: 1.5,
      second: 12,
    });
    return h(Entry, {
      ...shared,
      onCommit,
      value: value === null || value === undefined ? "" : write(value),
      placeholder: typeof hinted === "number" ? ssa.marked(hinted) : hinted,
      title: kind === "numbers" && !shared.disabled ? listing : undefined,
      inputMode: kind === "number" ? "decimal" : undefined,
    });
  }

  const CONTROLS = { checkbox: Checkbox, range: Range, select: Select };

  function Field(props) {
    useSsa();
    const { kind_of: kind, path, label } = props;
    const why = objection(props);
    const control = h(CONTROLS[kind] ?? Typed, {
      ...props,
      shared: { disabled: Boolean(why), name: path },
      value: ssa.shown(path),
      set: (next) => ssa.actions.set(path, next),
    });
    return h(
      "label",
      { className: classes("field", kind, why && "off"), title: why || props.title },
      h("span", null, label),
      control,
      why && !props.quiet && h("small", null, why),
    );
  }

  Object.assign(widgets, { Text, Action, Segments, Entry, Field });
})();
