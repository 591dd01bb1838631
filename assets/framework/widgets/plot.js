// A Plotly figure, drawn once for each change and at the size of its place.
(() => {
  const { ssa, React, ssa_widgets: widgets } = window;
  const { createElement: h, useEffect, useLayoutEffect, useRef, useState } = React;
  const { plotly: locale } = ssa.language;
  // Without the mode bar a chart offers no outside service.
  const CONFIG = {
    displayModeBar: false,
    showSendToCloud: false,
    doubleClick: false,
    showTips: false,
    ...(locale && { locale: locale.name, locales: { [locale.name]: locale } }),
  };

  /** Plotly's script is large, so the page does not wait for it. */
  function usePlotly() {
    const [loaded, setLoaded] = useState(Boolean(window.Plotly));
    useEffect(() => {
      if (window.Plotly) setLoaded(true);
      else document.getElementById("plotly").addEventListener("load", () => setLoaded(true));
    }, []);
    return loaded;
  }

  function Plot({ id, figure }) {
    const place = useRef();
    const size = useRef(null); // of the last drawing
    const loaded = usePlotly();

    function draw() {
      const { clientWidth: width, clientHeight: height, firstChild: plot } = place.current;
      if (!loaded || !figure || !width || !height) return;
      size.current = `${width} ${height}`;
      // Plotly writes into what it is given.
      const layout = { ...structuredClone(figure.layout), width, height };
      window.Plotly.react(plot, [...figure.data], layout, CONFIG);
    }

    useLayoutEffect(() => {
      draw();
      const observer = new ResizeObserver(([{ target }]) => {
        const resized = `${target.clientWidth} ${target.clientHeight}` !== size.current;
        if (resized && target.isConnected) draw();
      });
      observer.observe(place.current);
      return () => observer.disconnect();
    }, [figure, loaded]);

    useEffect(() => {
      const plot = place.current.firstChild;
      return () => {
        if (ssa.plotly.isDrawn(plot)) window.Plotly.purge(plot);
      };
    }, []);

    return h("div", { id, className: "graph", ref: place }, h("div"));
  }

  Object.assign(widgets, { Plot });
})();
