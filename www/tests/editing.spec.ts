import {
  addressOf,
  answer,
  box,
  chooseUnits,
  command,
  downloaded,
  drawing,
  expect,
  lightCase,
  openCase,
  openExample,
  openLesson,
  pixels,
  press,
  result,
  revisit,
  saved,
  section,
  settled,
  showFigure,
  test,
  visitBare,
} from "./harness.js";

test.beforeEach(({ page, site }) => visitBare(page, site));

const revisitLight = (page, site) => revisit(page, addressOf(site, lightCase()));

test("it opens on the K-joint, peened beside as welded, and draws every plot", async ({
  page,
  site,
}) => {
  await revisit(page, site.url);
  await expect(page.locator("#result")).toContainText(
    /needle peened.*β = 2\.6\d at 500,000 cycles.*as welded/s,
  );
  const seen = new Set();
  for (const id of [
    "sn",
    "growth",
    "surface",
    "sensitivity",
    "lives",
    "shape",
    "residual",
    "intensity",
    "law",
    "reliability",
  ]) {
    await showFigure(page, id);
    await expect(page.locator(`[data-figure="${id}"]`)).toHaveAttribute("data-picture", "current");
    seen.add(await pixels(page));
  }
  expect(seen.size).toBe(10);
  await page.locator("#figure canvas").hover({ position: { x: 250, y: 160 } });
  await expect(page.locator("#figure .tip")).toContainText(
    /N: .* cycles.*β: .* to .*pf = .*importance sampling/,
  );
});

test("the canvas has a pixel for every one of a dense screen", async ({ browser, site }) => {
  const page = await browser.newPage({ deviceScaleFactor: 3 });
  await visitBare(page, site);
  expect(
    await page.locator("#figure canvas").evaluate((canvas) => canvas.width / canvas.clientWidth),
  ).toBe(3);
  await page.close();
});

test("an impossible value is named at its field, and the form keeps what was typed", async ({
  page,
}) => {
  await section(page, "Flaws");
  await section(page, "Loading");
  for (const [path, text, words, mended] of [
    ["flaws.depth.mean", "25", "shallower than the wall", "0,2"],
    ["flaws.depth.sd", "-0.1", "cannot be negative", "45e-3"],
    ["loading.stress_ratio.mean", "1", "At R = 1", "0.1"],
    ["loading.stress_range.mean", "143 MPa", "is not a number", "143"],
  ]) {
    await box(page, path).fill(text);
    await settled(page, "error");
    await expect(page.locator("#form .message.error")).toContainText(words);
    await expect(page.locator("#problem")).toContainText(words);
    await page.waitForTimeout(300);
    await expect(box(page, path)).toHaveValue(text);
    await box(page, path).fill(mended);
    await settled(page);
  }
  await page.getByLabel("Reliability at").first().fill("2 000 000");
  await expect(answer(page)).toContainText("at 2 million cycles");
});

test("an input switches between fixed and random, and undo and redo retrace it", async ({
  page,
}) => {
  await section(page, "Joint");
  await page.getByLabel("Thickness, fixed or random").selectOption("lognormal");
  await box(page, "geometry.thickness.sd").pressSequentially("5");
  const thickness = async () => (await saved(page)).geometry.thickness;
  await box(page, "geometry.thickness.sd").fill("0.5");
  expect(await thickness()).toEqual({ distribution: "lognormal", mean: 20, sd: 0.5 });
  await press(page, "undo");
  await page.keyboard.press("Control+z");
  expect(await thickness()).toBe(20);
  await press(page, "redo");
  await expect(box(page, "geometry.thickness.sd")).toHaveValue("2");
});

test("a pinned result stays beside the next, and design curves overlay the S–N plot", async ({
  page,
  site,
}) => {
  await revisitLight(page, site);
  const first = await answer(page).textContent();
  await page.getByRole("button", { name: "Pin to compare" }).click();
  await page.getByLabel("Peening intensity, mean, slider").fill("0.7");
  await expect(answer(page)).toContainText("β = 3.9");
  await expect(page.locator(".pinned li").nth(1)).toContainText(first);
  await settled(page);
  await showFigure(page, "sn");
  for (const label of ["AASHTO C", "EN 1993-1-9, 71", "DNV T"])
    await page.getByLabel("Overlay a design curve").selectOption({ label });
  const svg = await drawing(page);
  for (const name of ["AASHTO C", "EN 1993-1-9, 71", "DNV T at 20 mm"]) expect(svg).toContain(name);
  expect(
    String((await downloaded(page, page.getByRole("button", { name: "PNG" }))).subarray(1, 4)),
  ).toBe("PNG");
});

test("US units change what is shown and no result", async ({ page }) => {
  const before = await result(page);
  await chooseUnits(page, "us");
  await expect(page.getByLabel("Stress range, mean", { exact: true })).toHaveValue("20.7404");
  await page.waitForTimeout(300);
  await page.reload();
  await settled(page);
  expect((await result(page)).curve).toEqual(before.curve);
  await showFigure(page, "law");
  expect(String(await downloaded(page, page.locator(".exports").getByText("CSV")))).toContain(
    '"ΔK (ksi√in)","da/dN (in/cycle)"',
  );
});

test("pressing a site on the drawing treats it", async ({ page }) => {
  const joint = JSON.parse(command(["example", "whole-joint"]));
  await openCase(page, { ...joint, analysis: { ...joint.analysis, samples: 2000 } });
  await expect(page.locator("#sites .joint")).toBeVisible();
  await settled(page);
  const before = (await result(page)).life_at_target.cycles;
  await page.getByRole("button", { name: "Treat site 1L, rank 1", exact: true }).click();
  await settled(page);
  await expect(page.getByRole("button", { name: "Treat site 1L" })).toHaveAttribute(
    "aria-pressed",
    "true",
  );
  expect((await result(page)).life_at_target.cycles).toBeGreaterThan(2 * before);
});

test("the fracture surface plays and follows its slider", async ({ page }) => {
  await openExample(page, "cover-plate");
  const end = await pixels(page);
  await page.getByLabel("Which life").selectOption({ label: "A short life" });
  expect(await pixels(page)).not.toBe(end);
  await page.getByLabel("Share of the life").fill("0.2");
  const early = await pixels(page);
  await page.getByRole("button", { name: "Play" }).click();
  await expect
    .poll(() => page.getByLabel("Share of the life").evaluate((slider) => slider.valueAsNumber))
    .toBeGreaterThan(0.25);
  expect(await pixels(page)).not.toBe(early);
});

test("a study is set up in the form, and its answer is taken with one press", async ({
  page,
  site,
}) => {
  await revisitLight(page, site);
  await page.locator('[data-key="section:+"]').click();
  await page.locator('[data-key="section:study"]').click();
  await page.getByRole("button", { name: "Add: Study" }).click();
  await box(page, "study").selectOption("solve");
  await box(page, "study.input").selectOption({ label: "Stress range" });
  await page.getByRole("button", { name: "Use this value" }).click();
  // The search and the new run steer their samples apart, and 4,000 samples aim at ±0.04.
  await expect(answer(page)).toContainText(/β = 3\.7[0-8]/);
});

test("a table of the paper comes as a heat map and as CSV", async ({ page }) => {
  const joint = JSON.parse(command(["example", "table-4"]));
  await openCase(page, { ...joint, analysis: { ...joint.analysis, samples: 5000 } });
  await expect(page.locator('[data-figure="heat"]')).toHaveAttribute("data-picture", "current");
  await settled(page);
  const rows = String(await downloaded(page, page.locator(".exports").getByText("CSV")))
    .trim()
    .split("\r\n");
  expect([rows.length, rows[27].split(",").length]).toEqual([28, 12]);
  // The last cell of Table 4, within four standard errors.
  expect(Math.abs(Number(rows[27].split(",")[11]) - 0.39036)).toBeLessThan(0.028);
});

test("the page follows a slider that moves faster than the workers answer", async ({ page }) => {
  await page.evaluate(async () => {
    const slider = document.querySelector('[data-key="slider:loading.stress_range"]');
    const sketch = () => document.querySelector("#sketch canvas").toDataURL();
    // No reply reaches the page from here on.
    Worker.prototype.postMessage = () => {};
    const before = sketch();
    for (let move = 0; sketch() === before; move++) {
      slider.value = String(100 + (move % 20));
      slider.dispatchEvent(new Event("input"));
      await new Promise((resolve) => setTimeout(resolve));
    }
  });
  await expect(page.locator("#figure .canvas")).toHaveAttribute("data-picture", "stale");
  await expect(page.locator("body")).toHaveAttribute("data-state", "running");
});

test("every lesson steps through with live sliders, also when presenting", async ({ page }) => {
  await press(page, "present");
  expect(
    await page
      .locator("body")
      .evaluate((body) => Number.parseFloat(getComputedStyle(body).fontSize)),
  ).toBeGreaterThan(19);
  for (let lesson = 0; lesson < 7; lesson++) {
    await openLesson(page, lesson + 1);
    await page.getByRole("button", { name: "Next" }).click();
    await settled(page);
    const before = await pixels(page);
    await page.locator("#quick").getByRole("slider").first().press("PageUp");
    await settled(page);
    expect(await pixels(page)).not.toBe(before);
    const next = page.getByRole("button", { name: "Next" });
    while (await next.isVisible()) await next.click();
    await page.getByRole("button", { name: "Finish" }).click();
  }
});

test("the validation page computes what the docs show", async ({ page }) => {
  await press(page, "validation");
  const summary = page.getByRole("dialog").locator("section").first();
  await expect(summary.getByRole("heading", { level: 4 })).toHaveCount(4);
  await expect(summary).toContainText("What was fitted");
  const row = page.getByRole("row", { name: "Life of case 1-NT" });
  await expect(row).toHaveText("Life of case 1-NT1.23 million1.26 million+2.5 %", {
    timeout: 100_000,
  });
  await expect(page.getByRole("dialog")).toContainText("unexplained");
  await page.getByRole("dialog").getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText("Stopped.");
});
