/** Work is not lost, and nothing on the page misleads. */

import {
  answer,
  box,
  chooseUnits,
  command,
  expect,
  openCase,
  openExample,
  openLesson,
  press,
  revisit,
  sample,
  saved,
  section,
  settled,
  test,
  visitBare,
} from "./harness.js";

test.beforeEach(({ page, site }) => visitBare(page, site));

const stress = (page) => page.getByLabel("Stress range, mean", { exact: true }).first();

test("another joint says what no longer applies, and the way back restores it all", async ({
  page,
}) => {
  await section(page, "Joint");
  await box(page, "geometry.thickness").fill("32");
  const before = await saved(page);
  await box(page, "geometry").selectOption("constant_factor");
  await expect(page.locator(".set-aside")).toContainText(/Thickness.*with the peening/);
  await expect(page.locator("#answer .doubt")).toContainText(
    "The title says that the weld is peened",
  );
  await box(page, "geometry").selectOption("weld_toe");
  await expect(page.locator(".set-aside")).toHaveCount(0);
  expect({ ...(await saved(page)), pinned: [] }).toEqual({ ...before, pinned: [] });
});

test("a pin says how it differs, and follows the stress slider until it is told not to", async ({
  page,
}) => {
  const pin = page.locator(".pinned li");
  const start = await pin.textContent();
  await page.getByLabel("Stress range, mean, slider").fill("200");
  await settled(page);
  await expect(pin).not.toHaveText(start);
  await expect(pin.locator(".difference")).toHaveText("Peening: none.");
  await pin.getByRole("checkbox").uncheck();
  await page.getByLabel("Stress range, mean, slider").fill("100");
  await expect(pin.locator(".difference")).toHaveText("Stress range: mean 200 MPa; Peening: none.");
});

test("an example keeps the chosen units, and the work before it is there after a reload", async ({
  page,
  site,
}) => {
  await stress(page).fill("131");
  await chooseUnits(page, "us");
  const work = await saved(page);
  await openExample(page, "constant-factor");
  await expect(page.locator("#notice")).toContainText("“K-joint, needle peened” is kept");
  await expect(page.locator("#quick .unit").first()).toHaveText("ksi");

  await revisit(page, site.url);
  await expect(page.locator("#quick .unit").first()).toHaveText("ksi");
  await press(page, "open");
  await expect(page.locator(".recent li")).toHaveCount(1);
  await page.locator(".recent button").click();
  expect(await saved(page)).toEqual(work);
});

test("one case stays one recent case through edits and reloads, and a lesson adds none", async ({
  page,
}) => {
  for (const value of ["131", "132"]) {
    const address = page.url();
    await stress(page).fill(value);
    await expect(page).not.toHaveURL(address);
    await page.waitForTimeout(300);
    await page.reload();
    await settled(page);
  }
  await openLesson(page, 1);
  await page.getByLabel("Stress range, slider").fill("120");
  await press(page, "open");
  await expect(page.locator(".recent button")).toHaveText(["K-joint, needle peened"]);
  await page.getByRole("button", { name: "Forget them all" }).click();
  expect(await page.evaluate(() => localStorage.getItem("beachmark-recent"))).toBe("[]");
});

test("the page works where its storage is damaged or blocked", async ({ page }) => {
  await page.evaluate(() => {
    localStorage.setItem("beachmark-recent", '[null, {"id": 1}]');
    Storage.prototype.setItem = () => {
      throw new Error("blocked");
    };
  });
  await stress(page).fill("131");
  await openExample(page, "constant-factor");
  await expect(page.locator("#notice")).toBeEmpty();
  await press(page, "undo");
  await expect(stress(page)).toHaveValue("131");
});

test("a flaw past the failure depth is named as that, and not as a lack of samples", async ({
  page,
}) => {
  await page.getByLabel("Initial depth, mean", { exact: true }).fill("12");
  await settled(page);
  await expect(answer(page)).toHaveText("Fails at first load");
  await expect(page.locator("#answer .doubt").first()).toContainText("the failure depth is 10 mm");
  await expect(page.locator("#workspace")).not.toContainText("Use more");
});

test("an error gives labels, and a refused file the key too", async ({ page }) => {
  await openCase(page, sample("stress-histogram"));
  await section(page, "Loading");
  await box(page, "loading.bins").fill("20; 100\nmuch; 5");
  await expect(page.locator("#problem")).toContainText(
    "Loading › Bins › row 2 › Stress range: “much”",
  );
  await expect(page.locator("#form .message.error")).toContainText("In row 2");
  await expect(page.locator("#workspace")).not.toContainText("loading.bins");
  const joint = JSON.parse(command(["example", "constant-factor"]));
  await openCase(page, { ...joint, failure: { depth: -1 } });
  await expect(page.locator("#notice")).toContainText("Failure › Failure depth (failure.depth)");
});

test("a bending share that is not zero is in plain sight", async ({ page }) => {
  await section(page, "Loading");
  await expect(box(page, "loading.degree_of_bending.mean")).toBeVisible();
});

test("two tabs that go on with one case each keep their work", async ({ page, context, site }) => {
  const enter = async (tab, value) => {
    const address = tab.url();
    await stress(tab).fill(value);
    await expect(tab).not.toHaveURL(address);
  };
  await enter(page, "131");
  const other = await context.newPage();
  await visitBare(other, site);
  await press(other, "open");
  await other.locator(".recent button").click();
  await enter(page, "132");
  await enter(other, "133");
  const kept = await page.evaluate(() => JSON.parse(localStorage.getItem("beachmark-recent")));
  const stresses = kept.map((one) => JSON.parse(one.snapshot).case.loading.stress_range.mean);
  expect(stresses).toEqual(expect.arrayContaining([132, 133]));
});

test("what is typed beside a faulty input is there after a reload", async ({ page }) => {
  await stress(page).fill("-1");
  await section(page, "Joint");
  await box(page, "geometry.thickness").fill("21.5");
  await page.waitForFunction(() => localStorage.getItem("beachmark-recent")?.includes("21.5"));
  await page.reload();
  await expect(stress(page)).toHaveValue("-1");
  await section(page, "Joint");
  await expect(box(page, "geometry.thickness")).toHaveValue("21.5");
});

test("each visit to a box is one step to undo", async ({ page }) => {
  for (const value of ["131", "132"]) {
    await stress(page).fill(value);
    await stress(page).blur();
  }
  await press(page, "undo");
  await expect(stress(page)).toHaveValue("131");
});
