/** The link, its QR code, and the code that embeds one plot in another page. */

import { encode } from "uqr";
import type { App } from "./app.js";
import { afterFrame, button, dialog, h, select, svg } from "./dom.js";
import { everyNode } from "./inputs.js";

/** In bytes: what the largest QR code holds. */
const QR_CAPACITY = 2953;
/** For a longer one, the search for the most readable mask would hold up the page. */
const LONG_LINK = 400;

type Copy = (box: HTMLInputElement | HTMLTextAreaElement, what: string) => void;

export function openShare(app: App): void {
  const { link } = app;
  const status = h("p", { role: "status" });
  const copy: Copy = (box, what) => {
    box.select();
    const copied = navigator.clipboard?.writeText(box.value) ?? Promise.reject();
    copied.then(
      () => status.replaceChildren(`The ${what} is copied.`),
      () => status.replaceChildren(`Copy the selected ${what}.`),
    );
  };
  const linkBox = h("input", { type: "text", readonly: true, value: link, "aria-label": "Link" });
  dialog(
    "Share",
    "",
    h(
      "p",
      {},
      "The link holds the whole case, its seed and the pinned cases. Nothing is sent to a server.",
    ),
    location.protocol === "file:" &&
      h(
        "p",
        { class: "message" },
        "This copy is a file on your machine. A colleague can put the part from # onward after the address of their own copy.",
      ),
    h(
      "div",
      { class: "tools" },
      linkBox,
      button("Copy the link", () => copy(linkBox, "link"), { class: "primary" }),
    ),
    status,
    embedding(app, copy),
  );
  copy(linkBox, "link");
  // That of a long link takes as long as all the rest.
  afterFrame(() => status.after(qrCode(link)));
}

/** The choice of a plot and its sliders, and the code that embeds them. */
function embedding({ link, session }: App, copy: Copy): HTMLElement {
  const { tabs, figure } = session.view().results;
  const code = h("textarea", { readonly: true, rows: 3, "aria-label": "Embedding code" });
  const sliders = new Set<string>();
  const update = (): void => {
    code.value = embeddingCode(link, plot.value, [...sliders]);
  };
  const plot = select(
    tabs.map((tab) => [tab.id, tab.title]),
    figure,
    update,
    { "aria-label": "Plot to embed" },
  );
  const tick = (path: string): void => {
    if (!sliders.delete(path)) sliders.add(path);
    update();
  };
  const ticks = everyNode(session.form())
    .filter((node) => node.slider && !/^(system|study|display|analysis\.tolerance)/.test(node.path))
    .map(({ path, label }) =>
      h("label", {}, h("input", { type: "checkbox", onchange: () => tick(path) }), label),
    );
  update();
  return h(
    "details",
    {},
    h("summary", {}, "Embed a plot in a course page"),
    plot,
    h("fieldset", { class: "ticks" }, h("legend", {}, "Sliders"), ...ticks),
    code,
    button("Copy the code", () => copy(code, "code")),
  );
}

function embeddingCode(link: string, plot: string, sliders: string[]): string {
  const query = new URLSearchParams({ embed: plot, sliders: sliders.join(",") });
  const source = link.replace("#", `?${query}#`).replaceAll("&", "&amp;");
  return `<iframe src="${source}" title="Beachmark" width="100%" height="${600 + 32 * sliders.length}"></iframe>`;
}

function qrCode(link: string): Element {
  if (link.length > QR_CAPACITY)
    return h("p", { class: "fine" }, "This link is too long for a QR code.");
  const { data, size } = encode(link, {
    ecc: "L",
    boostEcc: true,
    border: 4,
    maskPattern: link.length > LONG_LINK ? 2 : -1,
  });
  const squares = data.flatMap((row, y) =>
    row.map((dark, x) => (dark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return svg(
    "svg",
    {
      class: "qr",
      viewBox: `0 0 ${size} ${size}`,
      role: "img",
      "aria-label": "QR code of the link",
      "shape-rendering": "crispEdges",
    },
    svg("path", { d: squares.join("") }),
  );
}
