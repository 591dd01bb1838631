// Saving charts as pictures.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h } = React;
  const { useSsa, tr } = ssa;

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
      if (part.tagName !== "svg") {
        return element("text", { x: box.x, y: box.y + 12 }, part.textContent);
      }
      const copy = part.cloneNode(true);
      const look = {
        ...box,
        fill: "none",
        stroke: getComputedStyle(part.firstChild).stroke,
        "stroke-width": 9,
      };
      Object.entries(look).forEach(([name, value]) => copy.setAttribute(name, value));
      return copy;
    });
    const whole = element(
      "svg",
      { width: frame.width, height: frame.height, "font-family": "sans-serif", "font-size": 11 },
      element("rect", { width: "100%", height: "100%", fill: "white" }),
      ...parts,
    );
    const url = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(whole))}`;
    if (format === "svg") return url;
    const image = Object.assign(new Image(), { src: url });
    return image.decode().then(() => {
      const canvas = Object.assign(document.createElement("canvas"), {
        width: 2 * frame.width,
        height: 2 * frame.height,
      });
      canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
      return canvas.toDataURL();
    });
  }

  /** A line for each chart on screen. */
  function Pictures() {
    useSsa();
    const row = (chart) => {
      const plot = ssa.plotly.find(chart);
      const name = (chart.querySelector(".graph") ?? chart).id;
      const title = chart.closest(".card")?.querySelector("h2").textContent ?? name;
      const image = (format) =>
        plot
          ? window.Plotly.toImage(plot, {
              format,
              width: null,
              height: null,
              scale: format === "png" ? 2 : 1,
            })
          : galleryImage(chart, format);
      const link = (format) =>
        h(
          "button",
          {
            key: format,
            className: "link",
            "aria-label": tr("{title} as {format}", { title, format: format.toUpperCase() }),
            onClick: async () => save(await image(format), `${name}.${format}`),
          },
          format.toUpperCase(),
        );
      return h(
        "li",
        { key: name },
        h("span", { className: "name" }, title),
        ["png", "svg"].map(link),
      );
    };
    const drawn = (chart) => chart.matches(".gallery") || ssa.plotly.find(chart);
    const all = [...document.querySelectorAll("main :is(.chart, .gallery)")];
    const charts = all.filter((chart) => chart.offsetParent && drawn(chart));
    return h("ul", { className: "rows" }, charts.map(row));
  }

  Object.assign(widgets, { Pictures });
})();
