// The Stream tab's player, and appending observations.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { useSsa, state, actions, tr } = ssa;
  const FRAME_MS = 120;
  const FRAMES = 150;

  /** `place` is the first and last position, and the time at the one on screen. */
  function Player({ id, place }) {
    useSsa();
    const [playing, setPlaying] = useState(false);
    const [low, high, time] = place ?? [0, 0, ""];
    const clamp = (value) => Math.max(low, Math.min(high, value));
    const position = clamp(state.view.position ?? high);
    const go = (to) => actions.set("view.position", clamp(to));
    const drawn = !ssa.isStale(ssa.panel("replay"));
    useEffect(() => {
      if (playing && position === high) setPlaying(false);
      const timer =
        playing && drawn && setTimeout(go, FRAME_MS, position + Math.ceil((high - low) / FRAMES));
      return () => clearTimeout(timer);
    }, [playing, drawn, position]);
    const toggle = () => {
      if (!playing && position === high) go(low);
      setPlaying(!playing);
    };
    const button = (label, text, onClick, disabled) =>
      h(
        "button",
        {
          className: "button",
          "aria-label": label,
          title: label,
          onClick,
          disabled: disabled || !place,
        },
        text,
      );
    return h(
      "div",
      { id, className: ssa.classes("player", playing && "playing") },
      h(
        "button",
        { className: "button primary", onClick: toggle, disabled: !place },
        playing ? tr("Pause") : tr("Play"),
      ),
      button(tr("One step back"), "‹", () => go(position - 1), position <= low),
      button(tr("One step on"), "›", () => go(position + 1), position >= high),
      h("input", {
        type: "range",
        min: low,
        max: high,
        value: position,
        "aria-label": tr("Position"),
        "aria-valuetext": time,
        onChange: (e) => go(Number(e.target.value)),
      }),
      h("span", { className: "time" }, time),
    );
  }

  function Append({ id, limit }) {
    const [text, setText] = useState("");
    const input = useRef();
    const send = (files) => ssa.upload(files, limit, (key) => actions.command("append", key));
    const onChoose = ({ target }) => {
      send([...target.files]);
      target.value = ""; // so that choosing the same file again is a change
    };
    return h(
      "div",
      { id, className: "items" },
      h(
        "label",
        { className: "field" },
        h("span", null, tr("New rows, with or without times and names. The groups are kept.")),
        h("textarea", {
          rows: 6,
          value: text,
          spellCheck: false,
          onChange: (e) => setText(e.target.value),
        }),
      ),
      h(
        "div",
        { className: "method" },
        h(
          "button",
          { className: "button", onClick: () => input.current.click() },
          tr("From a file…"),
        ),
        h(
          "button",
          {
            className: "button primary",
            disabled: !text.trim(),
            onClick: () => send([new File([text], tr("The pasted text"))]),
          },
          tr("Append these"),
        ),
      ),
      h("input", {
        type: "file",
        multiple: true,
        hidden: true,
        ref: input,
        "aria-label": tr("Files to append"),
        onChange: onChoose,
      }),
    );
  }

  Object.assign(widgets, { Player, Append });
})();
