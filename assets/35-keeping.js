// Dialogs, notes, pins, and saving charts as pictures.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useRef, useState } = React;
  const { useSsa, state, actions } = ssa;
  const MOST_NOTES = 20000;

  function When({ path, value, children }) {
    useSsa();
    return ssa.get(path) === value && children;
  }

  function Modal({ label, children }) {
    const box = useRef();
    useEffect(() => box.current.show(), []);
    const close = () => actions.set("view.dialog", null);
    useEffect(() => {
      const [opener, behind] = [document.querySelector(".top-bar button"), document.querySelectorAll(".top-bar, main")];
      const onKey = ({ key }) => key === "Escape" && close();
      behind.forEach((part) => Object.assign(part, { inert: true }));
      document.addEventListener("keydown", onKey);
      return () => {
        behind.forEach((part) => Object.assign(part, { inert: false }));
        document.removeEventListener("keydown", onKey);
        opener.focus();
      };
    }, []);
    // Not the browser's own modal, which would cover the notices and their Cancel buttons.
    return h("div", { className: "backdrop", onClick: ({ target, currentTarget }) => target === currentTarget && close() },
      h("dialog", { ref: box, "aria-label": label }, children));
  }

  function Notes() {
    useSsa();
    const typing = useRef(false);
    // Each keystroke is kept, and one visit to the box is one undo step.
    const onChange = ({ target }) => {
      ssa.commit({ ...state.document, settings: { ...state.document.settings, notes: target.value } }, {}, typing.current);
      typing.current = true;
    };
    return h("label", { className: "field" }, h("span", null, "Notes, for the project and the report"),
      h("textarea", { name: "notes", rows: 7, maxLength: MOST_NOTES, value: ssa.get("settings.notes"), onChange }));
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
    const row = (pin) => h("li", { key: pin.name },
      h("button", { className: "link name", title: "Go back to it", onClick: () => actions.command("recall", pin.name) }, pin.name),
      h("span", { className: "hint" }, `L = ${pin.recipe.window}`),
      h("button", { className: "button", "aria-label": `Remove ${pin.name}`, onClick: () => actions.set("settings.pins", pins.filter((other) => other !== pin)) }, "Remove"));
    return h(React.Fragment, null,
      h("form", { className: "method", onSubmit },
        h("input", { name: "pin-name", value: name, placeholder: "A name for this grouping", "aria-label": "A name for this grouping", onChange: (e) => setName(e.target.value) }),
        h("button", { className: "button" }, "Pin it")),
      pins.length > 0 && h("ul", { className: "rows" }, pins.map(row)));
  }

  function save(url, name) {
    Object.assign(document.createElement("a"), { href: url, download: name }).click();
  }

  /** The gallery as one drawing, laid out as it is on screen. */
  function galleryImage(gallery, format) {
    const frame = gallery.getBoundingClientRect();
    const element = (tag, attributes, ...children) => {
      const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
      Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
      made.append(...children);
      return made;
    };
    const place = (part) => {
      const { left, top, width, height } = part.getBoundingClientRect();
      return { x: left - frame.left, y: top - frame.top, width, height };
    };
    const parts = [...gallery.querySelectorAll("svg, .head > *, .caption")].map((part) => {
      const box = place(part);
      if (part.tagName !== "svg") return element("text", { x: box.x, y: box.y + 12 }, part.textContent);
      const copy = part.cloneNode(true);
      const look = { ...box, fill: "none", stroke: getComputedStyle(part.firstChild).stroke, "stroke-width": 9 };
      Object.entries(look).forEach(([name, value]) => copy.setAttribute(name, value));
      return copy;
    });
    const whole = element("svg", { width: frame.width, height: frame.height, "font-family": "sans-serif", "font-size": 11 },
      element("rect", { width: "100%", height: "100%", fill: "white" }), ...parts);
    const url = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(whole))}`;
    if (format === "svg") return url;
    const image = Object.assign(new Image(), { src: url });
    return image.decode().then(() => {
      const canvas = Object.assign(document.createElement("canvas"), { width: 2 * frame.width, height: 2 * frame.height });
      canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL();
    });
  }

  /** A line for each chart on screen. */
  function Pictures({ within = "main" }) {
    useSsa();
    const row = (chart) => {
      const plot = chart.querySelector(".js-plotly-plot");
      const name = (chart.querySelector(".dash-graph") ?? chart).id;
      const title = chart.closest(".card")?.querySelector("h2").textContent ?? name;
      const image = (format) => (plot
        ? window.Plotly.toImage(plot, { format, width: null, height: null, scale: format === "png" ? 2 : 1 })
        : galleryImage(chart, format));
      const link = (format) => h("button", {
        key: format, className: "link", "aria-label": `${title} as ${format.toUpperCase()}`,
        onClick: async () => save(await image(format), `${name}.${format}`),
      }, format.toUpperCase());
      return h("li", { key: name }, h("span", { className: "name" }, title), ["png", "svg"].map(link));
    };
    const charts = [...document.querySelectorAll(`${within} :is(.chart:has(.js-plotly-plot), .gallery)`)].filter((chart) => chart.offsetParent);
    return h("ul", { className: "rows" }, charts.map(row));
  }

  Object.assign(widgets, { When, Modal, Notes, Pins, Pictures });
})();
