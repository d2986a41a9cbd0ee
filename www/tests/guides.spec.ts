/** Follows the manual's guides. With PICTURES=1, it also takes their pictures anew. */

import { readFileSync } from "node:fs";
import { expect, root, settled, showFigure, test, visit } from "./harness.js";

test.use({ viewport: { width: 1180, height: 740 } });

test.beforeEach(async ({ page, site }) => {
  await page.clock.setFixedTime(new Date("2026-07-01T12:00"));
  await visit(page, site.url);
});

const textOf = (guide) => readFileSync(`${root}docs/${guide}.md`, "utf8");

async function press(page, name) {
  await page.getByRole("button", { name }).last().click();
  await settled(page);
}

async function photograph(page, name) {
  if (!process.env.PICTURES) return;
  await page.mouse.move(0, 0);
  await page.waitForTimeout(600);
  await page.screenshot({ path: `${root}docs/pictures/${name}.png` });
}

/** Fills in New from the guide's table of questions and answers. */
async function answerAsTold(page, guide) {
  const [, table] = /\| Question \| Answer \|\n\|---\|---\|\n((?:\|.*\n)+)/.exec(textOf(guide));
  for (const [, label, typed] of table.matchAll(/\| (.*) \| (.*) \|/g)) {
    const control = page.getByRole("dialog").getByLabel(label).first();
    const isSelect = await control.evaluate((element) => element.tagName === "SELECT");
    await (isSelect ? control.selectOption({ label: typed }) : control.fill(typed));
  }
}

/** The guide quotes, in bold, each of the first so many lines of the answer. */
async function expectQuoted(page, guide, count) {
  const lines = await page.locator("#answer .lines strong").allTextContents();
  const text = textOf(guide).replaceAll("\n", " ");
  for (const line of lines.slice(0, count))
    expect.soft(text.includes(`**${line}**`), line).toBe(true);
}

test("the guide to assessing a detail", async ({ page }) => {
  await photograph(page, "opening");
  await press(page, "Will it last?");
  await press(page, "Transverse attachment");
  await answerAsTold(page, "guide-detail");
  await press(page, "Create");
  await expectQuoted(page, "guide-detail", 3);
  await photograph(page, "detail");
  await press(page, "Pin to compare");
  await page.getByLabel("Stress range", { exact: true }).first().fill("14");
  await settled(page);
  await expectQuoted(page, "guide-detail", 2);
  await photograph(page, "detail-compared");
});

test("the guide to planning inspections", async ({ page }) => {
  await press(page, "Will it last?");
  await press(page, "Butt or girth weld");
  await answerAsTold(page, "guide-plan");
  await press(page, "Create");
  await press(page, "Match the crack model to the curve");
  await photograph(page, "plan-match");
  await press(page, "Use it, and plan inspections");
  await expectQuoted(page, "guide-plan", 1);
  await page.evaluate(() => window.scrollTo(0, 0));
  await photograph(page, "plan");
});

test("the guide to assessing a found crack", async ({ page }) => {
  await press(page, "I found a crack");
  await answerAsTold(page, "guide-crack");
  await press(page, "Create");
  await expectQuoted(page, "guide-crack", 5);
  await photograph(page, "crack");
  await showFigure(page, "tolerable");
  await photograph(page, "crack-tolerable");
});
