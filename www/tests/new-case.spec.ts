import { readFileSync } from "node:fs";
import {
  answer,
  box,
  command,
  expect,
  openCase,
  result,
  root,
  saved,
  section,
  settled,
  test,
  visitBare,
} from "./harness.js";

const stiffener = "transverse_attachment --thickness 30 --stress-range 45 --spectrum equivalent";
const inService = "--cycles-per-year 2e6 --year-built 1985 --until 2060";
const newCase = (words) => JSON.parse(command(["new", ...words.split(" ")]));

test("a stiffener goes from New to its β today and in 2060 in eight actions", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  const dialog = page.getByRole("dialog");
  const actions = [
    () => page.getByRole("button", { name: "New", exact: true }).click(),
    () => dialog.getByRole("button", { name: "Transverse attachment" }).click(),
    () => dialog.getByLabel("Thickness").pressSequentially("30"),
    () => dialog.getByLabel("Stress range").pressSequentially("45"),
    () => dialog.getByLabel("Cycles per year").pressSequentially("2 000 000"),
    () => dialog.getByLabel("Year built").pressSequentially("1985"),
    () => dialog.getByLabel("Must last until").pressSequentially("2060"),
    () => dialog.getByRole("button", { name: "Create" }).click(),
  ];
  for (const action of actions) await action();
  await settled(page);

  const thisYear = new Date().getFullYear();
  const lines = page.locator("#answer .lines strong");
  await expect(lines.nth(0)).toHaveText(new RegExp(`^β = \\S+ in ${thisYear}$`));
  await expect(lines.nth(1)).toHaveText(/^β = \S+ in 2060$/);
  const { reliability } = await result(page);
  expect(reliability.map(({ cycles }) => cycles)).toEqual([150e6, (thisYear - 1985) * 2e6]);
  const byCommand = JSON.parse(
    command(["run", "-", "--json"], newCase(`${stiffener} ${inService}`)),
  );
  expect(reliability[0]).toEqual(byCommand.reliability[0]);

  await expect(page.locator(".weightiest")).toContainText("lower β most: Growth constant");
  await page.getByRole("button", { name: "Show all" }).click();
  await expect(page.getByRole("row", { name: /Initial depth.*JCSS/ })).toBeInViewport();
});

test("a bad answer is named at its box, and nothing typed is lost", async ({ page, site }) => {
  await visitBare(page, site);
  const dialog = page.getByRole("dialog");
  const open = async (detail) => {
    await page.locator("#new").click();
    await dialog.getByRole("button", { name: detail }).click();
  };
  await open("Butt or girth weld");
  await dialog.locator("#new-thickness").fill("40");
  await dialog.getByLabel("Stress range").fill("much");
  await page.keyboard.press("Enter");
  await expect(dialog.getByRole("alert")).toHaveText("“much” is not a number.");
  await expect(dialog.getByLabel("Stress range")).toBeFocused();
  await page.keyboard.press("Escape");
  await open("Tubular joint");
  await expect(dialog.locator("#new-thickness")).toHaveValue("40");
  await expect(dialog.getByLabel("Stress range")).toHaveValue("much");
});

test("the boxes beside the one that is typed in follow it, and marks go", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await openCase(page, newCase(stiffener));
  await section(page, "Joint");
  const mark = page.locator('#form .assumed[data-assumed="geometry.weld_footprint"]');
  await box(page, "geometry.thickness").fill("12");
  await expect(box(page, "geometry.weld_footprint")).toHaveValue("24");
  await expect(mark).toHaveText("assumed");
  await box(page, "geometry.weld_footprint").fill("20");
  await expect(mark).toBeHidden();
});

test("adding peening asks when, in the case's own kind of time", async ({ page, site }) => {
  await visitBare(page, site);
  await openCase(page, newCase(`${stiffener} ${inService}`));
  await section(page, "Residual stress");
  await page.getByRole("button", { name: "Add: Residual stress" }).click();
  await page.getByRole("button", { name: "Add: Peening" }).click();
  await page.getByRole("dialog").getByLabel("In the year").fill("2027");
  await page.keyboard.press("Enter");
  expect((await saved(page)).residual_stress.peening.at_cycles).toEqual({ calendar_year: 2027 });
});

test("a doubt stands by the headline and in the report, and one press mends it", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  await openCase(
    page,
    JSON.parse(readFileSync(`${root}tests/traps/bending-near-stall.json`, "utf8")),
  );
  const doubt = page.locator("#answer .doubt");
  await expect(doubt).toContainText("nearly stalls");
  await expect(doubt).toBeInViewport();
  await page.getByRole("button", { name: "Report" }).click();
  await expect(page.locator(".report .front .doubt")).toContainText("nearly stalls");
  await page.keyboard.press("Escape");
  await doubt.getByRole("button", { name: "Use a free shape" }).click();
  await expect(answer(page)).toHaveText("Life 123,000 cycles");
  await expect(doubt).toHaveCount(0);
});
