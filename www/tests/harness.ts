/** A server for dist/ under a sub-path, and the steps that many tests share. */

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";

export const root = fileURLToPath(new URL("../../", import.meta.url));
const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
};

/** `site.files` replaces files by name; a test may change it at any time. */
export const test = base.extend({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  site: async ({}, use) => {
    const files = new Map();
    const server = createServer((request, response) => {
      const name = /^\/some\/course\/([\w./-]*)(\?|$)/
        .exec(request.url)?.[1]
        ?.replace(/^$/, "index.html");
      try {
        const body = files.get(name) ?? readFileSync(`${root}dist/${name}`);
        response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "text/plain" }).end(body);
      } catch {
        response.writeHead(404).end();
      }
    });
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const close = () => server.close().closeAllConnections();
    await use({ url: `http://127.0.0.1:${server.address().port}/some/course/`, files, close });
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
  }).trim();

/** It watches the page, since Playwright's own polling grows to a second between looks. */
export const settled = (page, state = "done") =>
  page.evaluate(
    (state) =>
      new Promise((resolve) => {
        const look = () => document.body.dataset.state === state && resolve();
        new MutationObserver(look).observe(document.body, { attributeFilter: ["data-state"] });
        look();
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
export function visitBare(page, site) {
  const plain = { type: "monte_carlo", samples: 2000, sn_curves: undefined };
  return visit(page, addressOf(site, lightCase(plain)));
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
export const saved = async (page) => JSON.parse(await downloaded(page, page.locator("#save")));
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
