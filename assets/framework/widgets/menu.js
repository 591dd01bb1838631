// Drop-down menus.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useLayoutEffect, useRef, useState } = React;
  const { useSsa, classes } = ssa;

  /** Tells content that is kept while its menu is closed whether it can be seen. */
  ssa.MenuIsOpen = React.createContext(true);
  const MARGIN_PIXELS = 8;

  /** Slide an open drop-down sideways until all of it is on the screen. */
  function keepOnScreen(popover) {
    popover.style.translate = "";
    const { left, right } = popover.getBoundingClientRect();
    const spare = document.documentElement.clientWidth - MARGIN_PIXELS - right;
    const shift = Math.max(MARGIN_PIXELS - left, Math.min(0, spare));
    if (shift) popover.style.translate = `${shift}px`;
  }

  /** A drop-down. Unless `keep` is set its content exists, and computes, only while it is open. */
  function Menu({ label, fact, detail, side, keep, id, className, button, children }) {
    useSsa();
    const [open, setOpen] = useState(false);
    const box = useRef();
    useEffect(() => {
      if (!open) return undefined;
      const outside = ({ target }) => {
        if (box.current.contains(target)) return;
        document.activeElement.blur(); // so that a box being typed in reports its text
        setOpen(false);
      };
      document.addEventListener("pointerdown", outside);
      return () => document.removeEventListener("pointerdown", outside);
    }, [open]);
    useLayoutEffect(() => {
      if (!open) return undefined;
      const popover = box.current.lastChild;
      const observer = new ResizeObserver(() => keepOnScreen(popover));
      observer.observe(popover);
      keepOnScreen(popover);
      return () => observer.disconnect();
    }, [open]);
    const close = () => {
      setOpen(false);
      box.current.firstChild.focus();
    };
    const onBlur = ({ relatedTarget }) => {
      if (relatedTarget && !box.current.contains(relatedTarget)) setOpen(false);
    };
    const onKeyDown = ({ key }) => {
      if (key === "Escape") close();
    };
    const onClick = ({ target }) => {
      if (target.closest(".menu-item")) close();
    };
    return h(
      "div",
      { className: classes("menu", side), ref: box, id, onBlur, onKeyDown },
      h(
        "button",
        {
          type: "button",
          className: className ?? "button",
          "aria-expanded": open,
          "aria-haspopup": "true",
          "aria-label": button !== undefined ? label : undefined,
          onClick: () => setOpen(!open),
        },
        h(
          "span",
          { className: "label" },
          button ?? (fact ? ssa.get(`facts.${fact}`) : label),
          detail && h("span", { className: "hint" }, ` · ${ssa.get(`facts.${detail}`)}`),
        ),
        h("span", { className: "caret", "aria-hidden": true }),
      ),
      (open || keep) &&
        h(
          "div",
          { className: "popover", hidden: !open, onClick },
          h(ssa.MenuIsOpen.Provider, { value: open }, children),
        ),
    );
  }

  Object.assign(widgets, { Menu });
})();
