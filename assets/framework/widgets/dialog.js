// Dialogs: content that is there only for one value of the view, and a card over the page.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef } = React;
  const { useSsa, actions } = ssa;

  function When({ path, value, children }) {
    useSsa();
    return ssa.get(path) === value && children;
  }

  function Modal({ label, children }) {
    const box = useRef();
    const focused = useRef(document.activeElement);
    useEffect(() => box.current.show(), []);
    const close = () => actions.set("view.dialog", null);
    useEffect(() => {
      const behind = document.querySelectorAll(".top-bar, main");
      const onKey = ({ key }) => {
        if (key === "Escape") close();
      };
      for (const part of behind) part.inert = true;
      document.addEventListener("keydown", onKey);
      return () => {
        for (const part of behind) part.inert = false;
        document.removeEventListener("keydown", onKey);
        const opener = focused.current;
        (opener.offsetParent ? opener : document.querySelector(".top-bar button")).focus();
      };
    }, []);
    const onClick = ({ target, currentTarget }) => {
      if (target === currentTarget) close();
    };
    // Not the browser's own modal, which would cover the notices and their Cancel buttons.
    return h(
      "div",
      { className: "backdrop", onClick },
      h("dialog", { ref: box, "aria-label": label }, children),
    );
  }

  Object.assign(widgets, { When, Modal });
})();
