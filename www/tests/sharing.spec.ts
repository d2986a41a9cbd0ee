import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Ajv2020 } from "ajv/dist/2020.js";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import puppeteer from "puppeteer-core";
import {
  addressOf,
  answer,
  command,
  expect,
  expectPicturesAndTheory,
  lightCase,
  openCase,
  openExample,
  openLesson,
  result,
  root,
  sample,
  saved,
  settled,
  test,
  visit,
  visitBare,
  visitLight,
} from "./harness.js";

test("a shared link gives identical numbers in new profiles with 1, 2 and 4 workers, and the command agrees", async ({
  page,
  site,
  browser,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await visitLight(page, site);
  await page.getByLabel("Stress range, mean", { exact: true }).fill("131");
  await page.getByRole("button", { name: "New seed" }).click();
  await settled(page);
  const shared = await result(page);
  expect([shared.seed === 1, shared.pinned.length]).toEqual([false, 1]);
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await expect(page).toHaveURL(link);
  for (const workers of [1, 2, 4]) {
    const other = await browser.newPage();
    await visit(other, link.replace("#", `?workers=${workers}#`));
    expect(other.workers()).toHaveLength(workers);
    expect(await result(other)).toEqual(shared);
    await other.close();
  }
  expect(JSON.parse(command(["run", link, "--json"]))).toEqual(shared);
});

test("the QR code of a lightly edited example is read from a screenshot 160 pixels wide", async ({
  page,
  site,
  browser,
}) => {
  await visit(page, site.url);
  await page.getByLabel("Stress range, mean, slider").fill("120");
  await page.getByLabel("Peening intensity, mean, slider").fill("0.6");
  await page.locator("#share").click();
  const code = page.getByRole("img", { name: "QR code" });
  await code.evaluate((element) => element.style.setProperty("width", "160px"));
  const { data, width, height } = PNG.sync.read(await code.screenshot());
  const found = jsQR(new Uint8ClampedArray(data), width, height);
  expect(found.data).toBe(await page.getByLabel("Link", { exact: true }).inputValue());
  // Version 8 has 49 modules a side. The whole case would take over 100.
  expect(found.version).toBeLessThanOrEqual(8);
  const phone = await browser.newPage();
  await phone.goto(found.data);
  await expect(phone.getByLabel("Stress range, mean", { exact: true })).toHaveValue("120");
  await phone.close();
});

test("a link that is shared during a lesson opens it at that step", async ({
  page,
  site,
  browser,
}) => {
  await visitBare(page, site);
  await openLesson(page, 2);
  await page.getByRole("button", { name: "Next" }).click();
  await page.getByLabel("Stress range, slider").fill("125");
  await page.locator("#share").click();
  const student = await browser.newPage();
  await visit(student, await page.getByLabel("Link", { exact: true }).inputValue());
  await expect(student.locator("#lesson h2")).toHaveText("Why cracks speed up2 of 3");
  await expect(student.locator("#quick").getByRole("slider")).toHaveValue("125");
  await student.getByRole("button", { name: "Leave the lesson" }).click();
  expect((await saved(student)).display.lesson).toBeUndefined();
  await student.close();
});

test("the command agrees on rows, inspections, fracture and studies too", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  for (const id of ["equivalent-flaw", "inspections", "stress-reduction"]) {
    await openExample(page, id);
    expect(await result(page)).toEqual(
      JSON.parse(command(["run", "-", "--json"], await saved(page))),
    );
  }
});

test("Firefox gives the same numbers, also after an edit", async ({ site }) => {
  const firefox = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX,
    headless: true,
    // Older ESR versions lack a command that Puppeteer sends with a viewport.
    defaultViewport: null,
    args: ["--width=1400", "--height=900"],
  });
  try {
    const page = await firefox.newPage();
    await page.goto(addressOf(site, lightCase()));
    await page.waitForSelector('body[data-state="done"]', { timeout: 90_000 });
    await page.click('[data-key="quick:loading.stress_range.mean"]', { count: 3 });
    await page.keyboard.type("120");
    await page.waitForSelector('body[data-state="done"] #figure [data-picture="current"]', {
      timeout: 90_000,
    });
    // The download's content, without a download.
    const text = await page.evaluate(
      () =>
        new Promise((resolve) => {
          HTMLAnchorElement.prototype.click = () => {};
          URL.createObjectURL = (blob) => String(resolve(blob.text()));
          document.getElementById("result-json").click();
        }),
    );
    const joint = lightCase();
    // The example's pin follows.
    for (const one of [joint, ...joint.pinned]) one.loading.stress_range.mean = 120;
    expect(JSON.parse(text)).toEqual(JSON.parse(command(["run", "-", "--json"], joint)));
  } finally {
    await firefox.close();
  }
});

test("the one-file app computes when opened from disk, and asks for nothing else", async ({
  page,
}) => {
  const requests = [];
  page.on(
    "request",
    (request) => !/^(blob|data):/.test(request.url()) && requests.push(request.url()),
  );
  await visit(
    page,
    pathToFileURL(`${root}dist/beachmark.html`) + command(["link", "-"], sample("k-joint-site")),
  );
  await expect(answer(page)).toHaveText("Life 1.26 million cycles");
  await expectPicturesAndTheory(page);
  expect(requests).toHaveLength(1);
});

test("Save and Open keep a case whole, also as UTF-16", async ({ page, site }) => {
  await visitBare(page, site);
  const [joint, first] = [await saved(page), await answer(page).textContent()];
  await openCase(page, sample("k-joint-site"));
  await expect(answer(page)).toHaveText("Life 1.26 million cycles");
  await page.locator("#file").setInputFiles({
    name: "a.json",
    mimeType: "",
    buffer: Buffer.from(`\ufeff${JSON.stringify(joint)}`, "utf16le"),
  });
  await expect(answer(page)).toHaveText(first);
  expect(await saved(page)).toEqual(joint);
});

test("a damaged link or file names the cause and loses nothing", async ({ page, site }) => {
  const link = command(["link", "-"], sample("k-joint-site"));
  await visit(page, site.url + link.slice(0, -30));
  await expect(page.locator("#notice")).toContainText(/cut off.*An example is shown instead/);
  await visit(page, `${site.url + link}).`);
  await expect(answer(page)).toHaveText("Life 1.26 million cycles");
  await openCase(page, { ...sample("constant-factor"), flaw: 1 });
  await expect(page.locator("#notice")).toContainText("Did you mean “flaws”?");
  expect(await saved(page)).toEqual(sample("k-joint-site"));
});

test("another page can call the module, and can embed a plot with its sliders", async ({
  page,
  site,
}) => {
  await page.goto(`${site.url}api/example.html`);
  await expect(page.locator("output")).toHaveText("β = 3.3");
  await visitBare(page, site);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByText("Embed a plot").click();
  await page.getByLabel("Plot to embed").selectOption("residual");
  await page.getByRole("checkbox", { name: "Peening intensity" }).check();
  site.files.set(
    "notes.html",
    `<!doctype html><title>Course</title>${await page.getByLabel("Embedding code").inputValue()}`,
  );
  await page.goto(`${site.url}notes.html`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator('[data-figure="residual"][data-picture="current"]')).toBeVisible();
  await expect(frame.getByRole("slider")).toHaveCount(1);
  await expect(frame.getByRole("button", { name: "Examples" })).toBeHidden();
  await frame.getByRole("slider").fill("0.3");
  await expect(answer(frame)).toContainText("β = 1.");
});

test("the JSON Schema takes every example and sample, and refuses a wrong case", () => {
  const valid = new Ajv2020().compile(
    JSON.parse(readFileSync(`${root}dist/case.schema.json`, "utf8")),
  );
  const examples = command(["example"])
    .split("\n")
    .map((line) => JSON.parse(command(["example", line.split(" ")[0]])));
  for (const joint of [
    ...examples,
    ...["cover-plate", "inspections", "stress-histogram"].map(sample),
  ]) {
    expect(valid(joint) || valid.errors, joint.title).toBe(true);
  }
  expect(valid({ ...sample("inspections"), failure: { dept: 1 } })).toBe(false);
});
