/** The answer stays in sight, and the page shows what it means. */

import {
  answer,
  box,
  chooseUnits,
  drawing,
  expect,
  openExample,
  openLesson,
  press,
  section,
  settled,
  showFigure,
  test,
  visit,
  visitBare,
  visitLight,
} from "./harness.js";

const SCREENS = {
  desktop: { width: 1400, height: 900 },
  projector: { width: 1280, height: 720 },
  phone: { width: 390, height: 844 },
};

/** Its corners are on the screen, and nothing lies over them. */
async function expectUncovered(locator) {
  const isUncovered = (element) => {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    const corners = [
      [left + 4, top + 4],
      [right - 4, bottom - 4],
    ];
    return corners.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
  };
  await expect.poll(() => locator.evaluate(isUncovered)).toBe(true);
}

const plot = (page) => page.locator("#figure .canvas");
const labelsOf = (svg) => [...svg.matchAll(/>\n(.*)\n<\/text>/g)].map(([, words]) => words);

for (const [name, screen] of Object.entries(SCREENS)) {
  test(`on a ${name}, the headline and the plot stay in view at any input, and US values fit`, async ({
    page,
    site,
  }) => {
    await page.setViewportSize(screen);
    await visitBare(page, site);
    await chooseUnits(page, "us");
    for (const title of ["Joint", "Flaws", "Loading", "Material", "Residual", "Analysis"])
      await section(page, title);
    for (const path of ["analysis.target_beta", "geometry.thickness", "growth.threshold.sd"]) {
      await box(page, path).focus();
      for (const part of [box(page, path), answer(page), plot(page)]) await expectUncovered(part);
    }
    const clipped = await page
      .locator("#inputs input[type=text]")
      .evaluateAll((boxes) =>
        boxes.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.dataset.key),
      );
    expect(clipped).toEqual([]);
  });
}

test("on a phone the first slider lies right under the plot, on the first screen", async ({
  page,
  site,
}) => {
  await page.setViewportSize(SCREENS.phone);
  await visit(page, site.url);
  const slider = page.locator("#quick").getByRole("slider").first();
  await expectUncovered(slider);
  const [above, below] = [await plot(page).boundingBox(), await slider.boundingBox()];
  expect(below.y - above.y - above.height).toBeLessThan(70);
});

test("every step of every lesson fits a projector when presented", async ({ page, site }) => {
  await page.setViewportSize(SCREENS.projector);
  await visitBare(page, site);
  await press(page, "present");
  for (let number = 1; number <= 7; number++) {
    await openLesson(page, number);
    while (await page.locator("#lesson").isVisible()) {
      const sliders = await page.locator("#quick").getByRole("slider").all();
      const onward = page.locator("#lesson .primary");
      for (const part of [answer(page), plot(page), onward, ...sliders])
        await expectUncovered(part);
      await onward.click();
    }
  }
});

test("the first screen offers the user's own questions, and no warning without effect", async ({
  page,
  site,
}) => {
  await visit(page, site.url);
  await expect(page.locator("#warnings, .doubt")).toBeEmpty();
  await expect(page.locator("#minor li")).toHaveCount(0);
  await page.locator("#minor summary").click();
  await expect(page.locator("#minor li", { hasText: "outside 30° to 75°" })).toHaveCount(1);
  await expect(page.locator("#start button")).toHaveText([
    "Will it last?",
    "When to inspect?",
    "I found a crack",
  ]);
  await page.getByRole("button", { name: "When to inspect?" }).click();
  await page.getByRole("button", { name: "Butt or girth weld" }).click();
  await page.getByRole("dialog").getByLabel("Thickness T").fill("30");
  await page.getByRole("dialog").getByLabel("Stress range").fill("30");
  await page.keyboard.press("Enter");
  await expect(page.locator('[data-key="section:study"]')).toContainText("Plan inspections");
  await expect(page.locator("#start")).toBeHidden();
});

test("the gallery goes by question, and is searched by word or by figure", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await press(page, "examples");
  for (const heading of await page.locator(".gallery h3").allTextContents())
    expect(heading).toMatch(/\?$/);
  const found = async (words) => {
    await page.getByLabel("Search the examples").fill(words);
    return page
      .locator(".card:visible")
      .evaluateAll((cards) => cards.map((card) => card.dataset.example));
  };
  expect(await found("Monopile")).toEqual(["girth-weld", "hot-spots"]);
  expect(await found("walbridge fig. 12")).toEqual(["intensity"]);
  expect(await found("peened bridge")).toEqual(["bridge"]);
  expect(await found("aluminium")).toEqual([]);
  await expect(page.getByRole("dialog").getByRole("status")).toHaveText(
    "No example has all these words.",
  );
});

test("the help has its formula as mathematics, and a density follows its boxes", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await section(page, "Joint");
  await expect(page.locator('[data-path="geometry"] .help math msqrt').first()).toBeVisible();
  await expect(page.locator("#quick math msub")).toHaveText(["Vpwt", "a0"]);
  const density = page.locator('[data-density="geometry.weld_angle"]');
  await box(page, "geometry.weld_angle.mean").fill("50");
  // 50 ± 3.09 × 5.
  await expect(density.getByRole("img")).toHaveAccessibleName(/from 34.[56] to 65.[45]/);
  await page.getByLabel("Weld angle, fixed or random").selectOption("fixed");
  await expect(density).toBeHidden();
});

test("a plot zooms by a box, by buttons and by keys, and a log axis has enough labels", async ({
  page,
  site,
}) => {
  await visitLight(page, site);
  await showFigure(page, "sn");
  const whole = await drawing(page);
  expect(labelsOf(whole).filter((label) => /^\d{2,3}$/.test(label)).length).toBeGreaterThanOrEqual(
    6,
  );
  const { x, y, width, height } = await plot(page).boundingBox();
  await page.mouse.move(x + 0.3 * width, y + 0.2 * height);
  await page.mouse.down();
  await page.mouse.move(x + 0.5 * width, y + 0.4 * height);
  await page.mouse.up();
  const boxed = labelsOf(await drawing(page));
  expect(boxed).not.toContain("100");
  await page.getByRole("button", { name: "Zoom in" }).press("ArrowDown");
  expect(labelsOf(await drawing(page))).not.toEqual(boxed);
  await page.getByRole("button", { name: "Whole" }).click();
  expect(await drawing(page)).toBe(whole);
  for (const name of ["Zoom in", "Zoom out"]) await page.getByRole("button", { name }).click();
  await expect(page.getByRole("button", { name: "Whole" })).toBeHidden();
});

test("the fracture surface picks a life that fails, or says why it is empty", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await showFigure(page, "surface");
  await expect(page.getByLabel("Which life").locator(":checked")).toHaveText("A short life");
  await page.getByLabel("Stress range, mean", { exact: true }).fill("10");
  await settled(page);
  expect(await drawing(page)).toContain("The crack never grows");
  await openExample(page, "constant-factor");
  await expect(page.getByRole("button", { name: "Zoom in" })).toBeVisible();
});
