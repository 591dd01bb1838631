// General controls, bound to the state by path (components/widgets.py).
window.ssa_widgets = (() => {
  const { ssa, React } = window;
  const { createElement: h, useEffect, useRef, useState } = React;

  /** Redraw the calling component whenever the state changes. */
  const useSsa = () => React.useSyncExternalStore(ssa.subscribe, ssa.version);
  const classes = (...names) => names.filter(Boolean).join(" ");
  Object.assign(ssa, { useSsa, classes });

  function Text({ path, texts, className, id }) {
    useSsa();
    return h("span", { className, id }, texts ? texts[ssa.get(path)] : ssa.get(path));
  }

  /** `unless` names a fact that, when it is not empty, says why the control does not apply. */
  const objection = ({ unless, disabled }) => disabled || (unless && ssa.get(`facts.${unless}`)) || "";

  function Action(props) {
    useSsa();
    const { name, args, className, id, title, children } = props;
    const why = objection(props);
    const onClick = () => (!props.confirm || window.confirm(props.confirm)) && ssa.actions[name](...args);
    return h("button", { type: "button", id, className, onClick, disabled: Boolean(why), title: why || title }, children);
  }

  function Segments({ path, label, options, disabled, shown, id, value, onChoose }) {
    useSsa();
    const wanted = value ?? ssa.shown(path);
    const current = disabled?.[wanted] ? shown ?? options[0][0] : wanted;
    const choose = onChoose ?? ((choice) => ssa.actions.set(path, choice));
    return h("div", { className: "segments", role: "group", "aria-label": label, title: label, id },
      options.map(([choice, text]) => h("button", {
        key: choice, type: "button", "aria-pressed": choice === current, onClick: () => choose(choice),
        disabled: Boolean(disabled?.[choice]), title: disabled?.[choice],
      }, text)));
  }

  /** A text box that reports on Enter or on leaving it, and otherwise shows `value`. */
  function Entry({ value, onCommit, as = "input", ...props }) {
    const [draft, setDraft] = useState(null);
    const commit = () => {
      if (draft !== null && draft !== value) onCommit(draft);
      setDraft(null);
    };
    const onKeyDown = ({ key }) => {
      if (key === "Enter" && as === "input") commit();
      if (key === "Escape") setDraft(null);
    };
    const onChange = (event) => setDraft(event.target.value);
    const size = props.size && Math.max(props.size, (draft ?? value).length);
    return h(as, { ...props, size, value: draft ?? value, onChange, onKeyDown, onBlur: commit, spellCheck: as !== "input" });
  }

  const asNumber = (text) => (Number.isFinite(Number(text)) ? Number(text) : text);
  const asList = (text) => (text === "none" ? [] : text.split(/[;,]\s+|;/).map((item) => item.trim()));
  const PARSERS = { text: String, number: asNumber, numbers: (text) => asList(text.replaceAll(",", ", ")).map(asNumber) };

  function Field(props) {
    useSsa();
    const { kind_of: kind, path, label, options, hint, placeholder, required, low, high } = props;
    const why = objection(props);
    const value = ssa.shown(path);
    const set = (next) => ssa.actions.set(path, next);
    const shared = { disabled: Boolean(why), name: path };
    let control;
    if (kind === "checkbox") {
      control = h("input", { ...shared, type: "checkbox", checked: Boolean(value), onChange: (e) => set(e.target.checked) });
    } else if (kind === "range") {
      const within = Math.min(value, high);
      control = h(React.Fragment, null,
        h("input", { ...shared, type: "range", min: low, max: high, step: props.step, value: within, onChange: (e) => set(Number(e.target.value)) }),
        h("span", { "aria-hidden": true }, within));
    } else if (kind === "select") {
      const chosen = options.findIndex(([choice]) => JSON.stringify(choice) === JSON.stringify(value));
      control = h("select", { ...shared, value: chosen, onChange: (e) => set(options[e.target.value][0]) },
        chosen < 0 && h("option", { value: -1, disabled: true }, String(value)),
        options.map(([, text], at) => h("option", { key: at, value: at }, text)));
    } else {
      const text = Array.isArray(value) ? value.join(", ") || "none" : String(value ?? "");
      const onCommit = (typed) => {
        const parsed = typed.trim() ? PARSERS[kind](typed.trim()) : null;
        if (kind !== "text" && parsed !== null && ![parsed].flat().every(Number.isFinite)) {
          ssa.notify([`${label}: “${typed}” is not ${kind === "number" ? "a number" : "a list of numbers"}.`], "error");
        } else if (parsed !== null || !required) set(parsed);
      };
      const greyed = hint ? ssa.get(`facts.${hint}`) : placeholder;
      control = h(Entry, { ...shared, value: text, onCommit, placeholder: greyed, inputMode: kind === "number" ? "decimal" : undefined });
    }
    return h("label", { className: classes("field", kind, why && "off"), title: why || props.title },
      h("span", null, label), control, why && !props.quiet && h("small", null, why));
  }

  /** A drop-down. Unless `keep` is set its content exists, and computes, only while it is open. */
  function Menu({ label, fact, detail, side, keep, id, className, button, children }) {
    useSsa();
    const [open, setOpen] = useState(false);
    const box = useRef();
    useEffect(() => {
      if (!open) return undefined;
      const outside = ({ target }) => box.current.contains(target) || (document.activeElement.blur(), setOpen(false));
      document.addEventListener("pointerdown", outside);
      return () => document.removeEventListener("pointerdown", outside);
    }, [open]);
    const close = () => {
      setOpen(false);
      box.current.firstChild.focus();
    };
    const onBlur = ({ relatedTarget }) => relatedTarget && !box.current.contains(relatedTarget) && setOpen(false);
    const onKeyDown = ({ key }) => key === "Escape" && close();
    const onClick = ({ target }) => target.closest(".menu-item") && close();
    return h("div", { className: classes("menu", side), ref: box, id, onBlur, onKeyDown },
      h("button", {
        type: "button", className: className ?? "button", "aria-expanded": open, "aria-haspopup": "true",
        "aria-label": button !== undefined ? label : undefined, onClick: () => setOpen(!open),
      },
      h("span", { className: "label" }, button ?? (fact ? ssa.get(`facts.${fact}`) : label),
        detail && h("span", { className: "hint" }, ` · ${ssa.get(`facts.${detail}`)}`)),
      h("span", { className: "caret", "aria-hidden": true })),
      (open || keep) && h("div", { className: "popover", hidden: !open, onClick }, children));
  }

  function Table({ head, rows, label, id, className }) {
    const cell = (value, at) => {
      const { text, mark, title } = typeof value === "object" && value !== null ? value : { text: value };
      const heads = !at && head.length > 0;
      return h(heads ? "th" : "td", { key: at, className: mark || undefined, title, scope: heads ? "row" : undefined }, text);
    };
    const row = (cells, at) => (cells.length === 1 && head.length > 1
      ? h("tr", { key: at, className: "section" }, h("th", { colSpan: head.length, scope: "rowgroup" }, h("span", null, cells[0])))
      : h("tr", { key: at }, cells.map(cell)));
    return h("div", { className: classes("table", className), id, tabIndex: 0, role: "group", "aria-label": label },
      h("table", null,
        head.length > 0 && h("thead", null, h("tr", null, head.map((text, at) => h(text ? "th" : "td", { key: at, scope: text ? "col" : undefined }, text)))),
        h("tbody", null, rows.map(row))));
  }

  return { Text, Action, Segments, Entry, Field, Menu, Table };
})();
