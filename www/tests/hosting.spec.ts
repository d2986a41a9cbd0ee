/** The site on a static host: its size, redirects, use offline and updates. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import {
  addressOf,
  bareCase,
  box,
  DOWNLOAD_BUDGET,
  downloadUntilFirstCurve,
  expect,
  expectPicturesAndTheory,
  revisit,
  root,
  section,
  settled,
  test,
  visit,
  visitBare,
} from "./harness.js";

const REDIRECTS = {
  "index.html to its folder": { "index.html": "" },
  "the folder to index.html": { "": "index.html" },
  "pages to names without .html": {
    "": "index",
    "index.html": "index",
    "beachmark.html": "beachmark",
  },
};

/** Keeps the page as the host answered, redirect and all, as the worker of version 0.1.0 does. */
const REPLAYING_WORKER = `
  const name = "beachmark " + registration.scope + " replaying";
  oninstall = (event) => event.waitUntil(caches.open(name).then((cache) => cache.add("index.html")));
  onfetch = (event) => event.respondWith(caches.match("index.html", { cacheName: name }));`;

const built = (name) => readFileSync(`${root}dist/${name}`, "utf8");
const digest = (text) => createHash("sha256").update(text).digest("base64");
const installed = (page) => page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
const lookForUpdate = (page) =>
  page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
const reloadButton = (page) => page.getByRole("button", { name: "Reload" });

/** Asks for the host's service worker, and gives the state in which its installation ends. */
const installUpdate = (page) =>
  page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    return new Promise((resolve) =>
      installing.addEventListener("statechange", () => resolve(installing.state)),
    );
  });

/** The files of a release with another heading and another name for its table reader. */
function nextRelease() {
  const index = built("index.html");
  const [reader] = /reader-\w+\.wasm/.exec(index);
  const nextIndex = index
    .replace("of welded joints</span>", "anew</span>")
    .replace(reader, "reader-next.wasm");
  return {
    "index.html": nextIndex,
    "reader-next.wasm": readFileSync(`${root}dist/${reader}`),
    [reader]: null,
    "service-worker.js": built("service-worker.js")
      .replace(digest(index), digest(nextIndex))
      .replace(reader, "reader-next.wasm")
      .replace(/\+"sha256-/, '+"next-'),
  };
}

function publish(site, files) {
  for (const [name, body] of Object.entries(files)) site.files.set(name, body);
}

async function expectTableReaderToWork(page) {
  await section(page, "Loading");
  await page.getByRole("button", { name: "Count a stress history" }).click();
  await page.getByLabel("Pasted cells").fill("1\n-7\n1\n");
  await expect(page.getByRole("cell", { name: "-7" })).toBeVisible();
}

test("the download until the first curve is within its budget", async ({ page, site }) => {
  const size = await downloadUntilFirstCurve(page, site);
  expect(size).toBeLessThan(DOWNLOAD_BUDGET);
  // The engine alone is more, so a smaller figure has missed it.
  expect(size).toBeGreaterThan(300);
});

test("it works offline after the first visit, the table reader, the gallery and the manual too", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await installed(page);
  site.close();
  await page.reload();
  await settled(page);
  await expectPicturesAndTheory(page);
  await expectTableReaderToWork(page);
});

for (const [kind, redirects] of Object.entries(REDIRECTS)) {
  test(`a host that redirects ${kind} serves three visits, and more offline`, async ({
    page,
    site,
  }) => {
    for (const [from, to] of Object.entries(redirects)) site.redirects.set(from, to);
    const address = addressOf(site, bareCase());
    const addressWith = (ending) => address.replace("/#", `${ending}#`);
    await visit(page, addressWith(""));
    const landing = page.url();
    await installed(page);
    for (const ending of ["/", "/index.html?workers=1", "/beachmark.html"])
      await revisit(page, addressWith(ending));
    site.close();
    for (const offline of [landing, address, addressWith("/index.html")])
      await revisit(page, offline);
  });
}

test("a visitor whose service worker replays a redirect recovers", async ({ page, site }) => {
  site.redirects.set("index.html", "");
  site.files.set("service-worker.js", REPLAYING_WORKER);
  const address = addressOf(site, bareCase());
  await visit(page, address);
  await installed(page);
  await expect(revisit(page, address)).rejects.toThrow("ERR_FAILED");
  site.files.delete("service-worker.js");
  // The browser looks for a new worker after each visit, even one that fails.
  await expect(() => revisit(page, address)).toPass({ intervals: [2000], timeout: 60_000 });
  site.close();
  await revisit(page, address);
});

test("an update installs whole or not at all, and waits until it is asked for", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await installed(page);
  const next = nextRelease();
  // The new files have arrived, but the server still has the old page.
  publish(site, { ...next, "index.html": built("index.html") });
  expect(await installUpdate(page)).toBe("redundant");
  publish(site, next);
  await page.reload();
  await settled(page);
  await lookForUpdate(page);
  await expect(page.locator("#notice")).toContainText("A new version");
  await expect(page.locator("h1")).toContainText("welded joints");
  await reloadButton(page).click();
  await expect(page.locator("h1")).toContainText("anew");
  await settled(page);
});

test("an update reloads only the tab that asks, and the others go on as they were", async ({
  page,
  context,
  site,
}) => {
  // No service worker serves the tab of the first visit; one serves the later tabs.
  await visitBare(page, site);
  await installed(page);
  const later = await context.newPage();
  const asking = await context.newPage();
  for (const tab of [later, asking]) await visitBare(tab, site);
  const others = [page, later];
  for (const tab of others) {
    await section(tab, "Flaws");
    // The address holds only valid cases, so a reload would lose this.
    await box(tab, "flaws.depth.mean").fill("0.2e");
  }

  publish(site, nextRelease());
  await lookForUpdate(asking);
  await reloadButton(asking).click();
  await expect(asking.locator("h1")).toContainText("anew");
  await settled(asking);
  await expectTableReaderToWork(asking);

  for (const tab of others) {
    await expect(tab.locator("h1")).toContainText("welded joints");
    await expect(box(tab, "flaws.depth.mean")).toHaveValue("0.2e");
    await box(tab, "flaws.depth.mean").fill("0.2");
    await settled(tab);
    await expectTableReaderToWork(tab);
    await tab.keyboard.press("Escape");
    await reloadButton(tab).click();
    await expect(tab.locator("h1")).toContainText("anew");
  }
});
