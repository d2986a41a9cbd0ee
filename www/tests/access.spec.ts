import { AxeBuilder } from "@axe-core/playwright";
import {
  answer,
  expect,
  openExample,
  openLesson,
  press,
  settled,
  test,
  visitBare,
  visitLight,
} from "./harness.js";

async function expectNoSeriousViolation(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

async function unfold(page) {
  for (let round = 0; round < 3; round++) {
    await page.locator("details:not([open]) > summary").evaluateAll((summaries) => {
      for (const summary of summaries) summary.click();
    });
  }
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await visitLight(page, site);
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await unfold(page);
    await page.locator(".table").evaluateAll((tables) => {
      // The rest of the rows are alike, and would take axe a minute.
      for (const table of tables)
        for (const row of [...table.querySelectorAll("tbody tr")].slice(3)) row.remove();
    });
    await expectNoSeriousViolation(page);
    for (const name of [
      "Examples",
      "Lessons",
      "Open",
      "More",
      "Theory: Joint",
      "Share",
      "Report",
      "Count a stress history…",
    ]) {
      await page.getByRole("button", { name, exact: true }).click();
      await page.waitForTimeout(300);
      await expectNoSeriousViolation(page);
      await page.keyboard.press("Escape");
    }
    await page.locator("#new").click();
    await expectNoSeriousViolation(page);
    await page.getByRole("button", { name: "Tubular joint" }).last().click();
    await expectNoSeriousViolation(page);
    await page.keyboard.press("Escape");
    await page.getByLabel("Stress range, mean", { exact: true }).first().fill("x");
    await settled(page, "error");
    await expectNoSeriousViolation(page);
    await openLesson(page, 6);
    await page.setViewportSize({ width: 390, height: 844 });
    await page.waitForTimeout(500);
    await expectNoSeriousViolation(page);
  });
}

test("the main flow works by keyboard alone, and the plot has a table", async ({ page, site }) => {
  await visitBare(page, site);
  const tabTo = async (locator) => {
    for (
      let presses = 0;
      presses < 80 && !(await locator.evaluate((element) => element === document.activeElement));
      presses++
    )
      await page.keyboard.press("Tab");
    await expect(locator).toBeFocused();
  };
  await tabTo(page.getByRole("button", { name: "Examples" }));
  await page.keyboard.press("Enter");
  await page.keyboard.type("simplest");
  await tabTo(page.locator('[data-example="constant-factor"]'));
  await page.keyboard.press("Enter");
  await expect(answer(page)).toContainText("β = 3.3");
  await settled(page);
  await tabTo(page.getByText("The plot as a table"));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("columnheader", { name: "Reliability index β" })).toBeVisible();
  await tabTo(page.getByLabel("Stress range, slider"));
  await page.keyboard.press("PageUp");
  await expect(answer(page)).toContainText("β = 1.");
  await tabTo(page.locator('[data-key="section:geometry"]'));
  await page.keyboard.press("Enter");
  await tabTo(page.getByRole("combobox", { name: "Joint" }));
  await page.keyboard.press("ArrowUp");
  await expect(page.getByRole("combobox", { name: "Joint" })).toHaveValue("stress_profile");
  await expect(page.getByRole("combobox", { name: "Joint" })).toBeFocused();
});

test("on a phone nothing is wider than the screen, and the theme can be switched", async ({
  page,
  site,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await visitBare(page, site);
  await openExample(page, "inspections");
  await unfold(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await press(page, "theme");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
