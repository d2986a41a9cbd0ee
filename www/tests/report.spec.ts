import { readFileSync } from "node:fs";
import { command, expect, openCase, sample, saved, settled, test, visitBare } from "./harness.js";

test.beforeEach(({ page, site }) => visitBare(page, site));

const TITLE_BLOCK = { project: "Pier 4", author: "A", checker: "C", revision: "02" };

async function openReport(page) {
  await page.locator("#report").click();
  await expect(page.getByRole("button", { name: "Print" })).toBeEnabled();
}

test("markup in a name stays text on the page and in the report, which says what it is", async ({
  page,
}) => {
  const name = "<img src=x onerror=alert(1)><b id=bold>";
  await openCase(page, {
    ...sample("constant-factor"),
    title: name,
    notes: name,
    analysis: { at_cycles: [1e6] },
    system: { sites: [{ name }] },
  });
  await expect(page.locator("#answer h2")).toHaveText(name);
  await settled(page);
  await page.getByRole("button", { name: "Report" }).click();
  const report = page.getByRole("dialog");
  for (const words of [
    name,
    "no code check",
    "seed 1",
    "Beachmark 0.",
    "95 % interval",
    "Paris and Erdogan (1963)",
    "Lognormal, mean 0.15 mm, sd 0.1 mm",
    "#v2.",
  ]) {
    await expect(report).toContainText(words);
  }
  await expect(page.locator('#bold, img[src="x"]')).toHaveCount(0);
  expect(
    await report
      .locator("img")
      .evaluateAll((images) => images.filter((image) => image.naturalWidth > 0).length),
  ).toBe(4);
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#workspace")).toBeHidden();
});

test("a report that is printed at once is whole", async ({ page }) => {
  const headings = await page.evaluate(() => {
    document.getElementById("report").click();
    window.dispatchEvent(new Event("beforeprint"));
    return [...document.querySelectorAll(".report h3")].map((heading) => heading.textContent);
  });
  expect(headings.slice(-5)).toEqual([
    "Pinned cases",
    "Formulas that ran",
    "Further plots",
    "Tables",
    "Link",
  ]);
  await expect(page.getByRole("button", { name: "Print" })).toBeEnabled();
});

test("the title block is typed in the report and kept in the case, and the command writes the same report", async ({
  page,
  context,
}, info) => {
  await openReport(page);
  for (const [key, text] of Object.entries(TITLE_BLOCK))
    await page.getByRole("dialog").getByRole("textbox", { name: key }).fill(text);
  await expect(page.getByRole("button", { name: "Print" })).toBeEnabled();
  const contentOf = (tab) =>
    tab.locator(".sheet").evaluate((sheet) => sheet.innerHTML.split("<h3>Link</h3>")[0]);
  const inPage = await contentOf(page);
  await page.keyboard.press("Escape");
  const joint = await saved(page);
  expect(joint.report).toEqual(TITLE_BLOCK);

  const file = info.outputPath("report.html");
  command(["run", "-", "--report", file], joint);
  const other = await context.newPage();
  await other.setContent(readFileSync(file, "utf8"));
  expect(await contentOf(other)).toBe(inPage);
});

test("on paper, page one holds the whole verdict of a template, and the pages are numbered", async ({
  page,
}) => {
  const words =
    "new transverse_attachment --stress-range 45 --cycles-per-year 2e6 --year-built 1985 --until 2060";
  await openCase(page, JSON.parse(command(words.split(" "))));
  await expect(page.locator("#answer h2")).toHaveText("Transverse attachment");
  await settled(page);
  await openReport(page);
  // What the margins leave of US Letter's height and of A4's width, in pixels.
  await page.setViewportSize({ width: 673, height: 920 });
  await page.emulateMedia({ media: "print" });
  await expect(page.locator(".front .verdicts tbody tr")).toHaveCount(2);
  expect((await page.locator(".front").boundingBox()).height).toBeLessThanOrEqual(920);
  expect((await page.locator(".front img").boundingBox()).height).toBeGreaterThan(160);
  const footer = await page.evaluate(
    () =>
      [...document.styleSheets[0].cssRules].find((rule) => rule instanceof CSSPageRule)?.cssText,
  );
  expect(footer).toContain('"Page " counter(page) " of " counter(pages)');
});
