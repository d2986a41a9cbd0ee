/** A server for dist/ under a sub-path, and the steps that many tests share. */

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";

export const root = fileURLToPath(new URL("../../", import.meta.url));
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

const FOLDER = "/some/course/";

/** As a host with clean addresses does, it also serves `name.html` as `name`. */
function serve({ files, redirects }, request, response) {
  const { pathname, search } = new URL(request.url, "http://host");
  if (pathname === FOLDER.slice(0, -1))
    return response.writeHead(301, { Location: FOLDER + search }).end();
  if (!pathname.startsWith(FOLDER)) return response.writeHead(404).end();
  const asked = pathname.slice(FOLDER.length);
  if (redirects.has(asked))
    return response.writeHead(308, { Location: FOLDER + redirects.get(asked) + search }).end();
  const name = extname(asked) ? asked : `${asked || "index"}.html`;
  const path = `${root}dist/${name}`;
  const body = files.has(name) ? files.get(name) : existsSync(path) && readFileSync(path);
  if (!body) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain" }).end(body);
}

/**
 * A test may change these at any time: `site.files` replaces files by name, or removes them by
 * `null`, and `site.redirects` leads from one name to another.
 */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const host = { files: new Map(), redirects: new Map() };
    const server = createServer((request, response) => serve(host, request, response));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const close = () => server.close().closeAllConnections();
    await use({ ...host, url: `http://127.0.0.1:${server.address().port}${FOLDER}`, close });
    close();
  },
  page: async ({ page }, use) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on(
      "console",
      (message) =>
        message.text().includes("Content Security Policy") && complaints.push(message.text()),
    );
    await use(page);
    expect(complaints).toEqual([]);
  },
});

export { expect };

export const sample = (name) => JSON.parse(readFileSync(`${root}tests/cases/${name}.json`, "utf8"));

export const command = (words, input) =>
  execFileSync(process.env.BEACHMARK, words, {
    input: input && JSON.stringify(input),
    encoding: "utf8",
    stdio: "pipe",
  }).trim();

/** It watches the page, since Playwright's own polling grows to a second between looks. */
export const settled = (page, state = "done") =>
  page.evaluate(
    (state) =>
      new Promise((resolve) => {
        const check = () => document.body.dataset.state === state && resolve();
        new MutationObserver(check).observe(document.body, { attributeFilter: ["data-state"] });
        check();
      }),
    state,
  );

export async function visit(page, address) {
  await page.goto(address);
  await settled(page);
}

/** The opening example with a fifth of its samples and only two S–N levels. */
export function lightCase(
  lighter = { samples: 4000, sn_curves: { betas: [1.64], stress_ranges: [140, 250] } },
) {
  return JSON.parse(command(["example", "k-joint"]), (key, value) =>
    key === "analysis" ? { ...value, ...lighter } : value,
  );
}

export const addressOf = (site, joint) => site.url + command(["link", "-"], joint);
export const visitLight = (page, site) => visit(page, addressOf(site, lightCase()));

/** Quicker still, for tests that need neither rare failures nor S–N curves. */
export const bareCase = () =>
  lightCase({ type: "monte_carlo", samples: 2000, sn_curves: undefined });
export const visitBare = (page, site) => visit(page, addressOf(site, bareCase()));

/** Loads the page anew, which a change of only the part after `#` would not. */
export async function revisit(page, address) {
  await page.goto("about:blank");
  await visit(page, address);
}

/** The most that a first visit may download until its first curve, in kB with gzip. */
export const DOWNLOAD_BUDGET = 900;

/** In kB with gzip. `page` must be on its first visit. */
export async function downloadUntilFirstCurve(page, site) {
  await page.addInitScript(() => {
    window.fetchedForFirstCurve = new Promise((resolve) => {
      const check = () =>
        document.querySelector('#figure [data-picture="current"]') &&
        resolve(performance.getEntriesByType("resource").map((entry) => entry.name));
      new MutationObserver(check).observe(document, {
        subtree: true,
        attributeFilter: ["data-picture"],
      });
    });
  });
  await page.goto(site.url);
  const fetched = await page.evaluate(() => window.fetchedForFirstCurve);
  const names = fetched
    .filter((url) => url.startsWith(site.url))
    .map((url) => url.slice(site.url.length));
  const sizes = ["index.html", ...names].map(
    (name) => gzipSync(readFileSync(`${root}dist/${name}`)).length,
  );
  return sizes.reduce((sum, size) => sum + size) / 1000;
}

export async function openCase(page, joint) {
  await page.locator("#file").setInputFiles({
    name: "case.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(joint)),
  });
}

export async function openExample(page, id) {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.locator(`[data-example="${id}"]`).click();
  await settled(page);
}

export async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return readFileSync(await download.path());
}

export const result = async (page) =>
  JSON.parse(await downloaded(page, page.locator("#result-json")));
export const saved = async (page) => JSON.parse(await downloaded(page, await inBar(page, "save")));

/** A control of the bar, after opening More if it lies there. */
export async function inBar(page, id) {
  const control = page.locator(`#${id}`);
  if (!(await control.isVisible())) await page.locator("#menu-toggle").click();
  return control;
}

export const press = async (page, id) => (await inBar(page, id)).click();

export async function chooseUnits(page, units) {
  await (await inBar(page, "units")).selectOption(units);
  await page.keyboard.press("Escape");
}

export async function openLesson(page, number) {
  await press(page, "lessons");
  await page
    .locator(".lessons button")
    .nth(number - 1)
    .click();
  await settled(page);
}

/** The plot, as the SVG that it exports. */
export const drawing = async (page) =>
  String(await downloaded(page, page.getByRole("button", { name: "SVG" })));

export const answer = (page) => page.locator("#answer .lines strong").first();
export const section = (page, name) =>
  page.locator("#form summary", { hasText: name }).first().click();
export const box = (page, path) => page.locator(`#form [data-key="${path}"]`);

export async function showFigure(page, id) {
  const tab = page.locator(`#tabs button[data-key="${id}"]`);
  await ((await tab.count()) ? tab.click() : page.getByLabel("More plots").selectOption(id));
}

export const pixels = (page) =>
  page.locator("#figure canvas").evaluate((canvas) => canvas.toDataURL());

export const importButton = (page) => page.getByRole("button", { name: "Import", exact: true });

/** Both are files of their own, which the page reads when it needs them. */
export async function expectPicturesAndTheory(page) {
  await page.locator("#examples").click();
  const first = page.locator(".card img").first();
  await expect.poll(() => first.evaluate((image) => image.naturalWidth)).toBe(320);
  await page.keyboard.press("Escape");
  await section(page, "Residual stress");
  await page.getByRole("button", { name: "Theory: Residual stress and treatment" }).click();
  await expect(page.getByRole("heading", { name: "Residual stress and closure" })).toBeInViewport();
  await expect(page.locator(".manual .formula mfrac").first()).toBeAttached();
  await page.keyboard.press("Escape");
}
