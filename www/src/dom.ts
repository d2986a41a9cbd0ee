/** Small helpers for building the page. Text enters as text, and only `markup` takes HTML. */

export type Child = Node | string | false | undefined;
type Attribute = string | number | boolean | undefined | ((event: Event) => void);

function fill<T extends Element>(
  element: T,
  attributes: Record<string, Attribute>,
  children: Child[],
): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function present(children: Child[]): (Node | string)[] {
  return children.filter((child) => child !== false && child !== undefined);
}

/** Attributes named `on…` become listeners. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, Attribute> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(
  tag: string,
  attributes: Record<string, Attribute>,
  ...children: Child[]
): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** For HTML that the engine or the build wrote, which escape users' text. */
export function markup(html: string): DocumentFragment {
  const template = h("template");
  template.innerHTML = html;
  return template.content;
}

export function button(
  label: string,
  action: () => void,
  attributes: Record<string, Attribute> = {},
): HTMLButtonElement {
  return h("button", { type: "button", onclick: action, ...attributes }, label);
}

export function select(
  options: [string, string][],
  value: string,
  choose: (value: string) => void,
  attributes: Record<string, Attribute>,
): HTMLSelectElement {
  const element = h(
    "select",
    attributes,
    ...options.map(([key, label]) => h("option", { value: key }, label)),
  );
  element.value = value;
  element.addEventListener("change", () => choose(element.value));
  return element;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const drawn = new WeakMap<Element, string>();

/** Rebuilds `parent` if `state` has changed, and keeps the focus on the element with its `data-key`. */
export function redraw(parent: Element, state: unknown, build: () => Child[]): void {
  const text = state === undefined ? "" : JSON.stringify(state);
  if (text && drawn.get(parent) === text) return;
  drawn.set(parent, text);
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.getAttribute("data-key");
  const near = focused?.closest("[data-section]")?.getAttribute("data-section");
  parent.replaceChildren(...present(build()));
  if (!focused) return;
  const find = (selector: string): HTMLElement | null => parent.querySelector(selector);
  (
    find(`[data-key="${CSS.escape(key ?? "")}"]`) ??
    find(`[data-section="${CSS.escape(near ?? "")}"] > summary`)
  )?.focus({ preventScroll: true });
}

/** A section whose content is built when it is first opened. */
export function disclosure(
  summary: Child[],
  open: boolean,
  build: () => Child[],
  toggled: (open: boolean) => void,
  key: string,
): HTMLDetailsElement {
  const details = h(
    "details",
    { open, "data-section": key },
    h("summary", { "data-key": `section:${key}` }, ...summary),
  );
  const ensure = (): void => {
    if (details.children.length === 1) details.append(h("div", { class: "body" }, ...build()));
  };
  if (open) ensure();
  details.firstElementChild?.addEventListener("click", ensure);
  details.addEventListener("toggle", () => {
    if (details.open) ensure();
    if (details.isConnected) toggled(details.open);
  });
  return details;
}

/** A modal dialog that removes itself when it closes. */
export function dialog(title: string, kind: string, ...children: Child[]): HTMLDialogElement {
  const element: HTMLDialogElement = h(
    "dialog",
    { class: kind, "aria-label": title, onclose: () => element.remove() },
    h(
      "div",
      { class: "title" },
      h("h2", {}, title),
      button("Close", () => element.close()),
    ),
    ...children,
  );
  document.body.append(element);
  element.showModal();
  return element;
}

/** In a task of its own, once what is on the page has been laid out and painted. */
export function afterFrame(work: () => void): void {
  requestAnimationFrame(() => setTimeout(work));
}

export function download(name: string, content: Blob | string): void {
  const address = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  h("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}

export function messageOf(cause: unknown): string {
  return cause instanceof Error ? cause.message : String(cause);
}

/** As layout.css has it: the width of one column. */
export const narrow = matchMedia("(max-width: 700px)");
