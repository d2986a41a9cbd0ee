import { expect, importButton, root, saved, section, settled, test, visitBare } from "./harness.js";

async function openHistory(page) {
  await section(page, "Loading");
  await page.getByRole("button", { name: "Count a stress history" }).click();
}

test.beforeEach(({ page, site }) => visitBare(page, site));

const plots = (page) => page.getByRole("dialog").locator(".canvas[data-picture=current]");

test("a pasted history is previewed, and only its counted spectrum enters the case", async ({
  page,
}) => {
  await openHistory(page);
  await page.getByLabel("Pasted cells").fill("5,5,5");
  await expect(page.getByRole("dialog")).toContainText("There are no cycles");
  await page.getByLabel("Pasted cells").fill("1,5\n2,5\n1,5\n");
  await page.getByRole("button", { name: "One number, 1.5" }).click();
  await expect(page.getByRole("dialog")).toContainText("3 points hold 1 cycle");
  await page.getByLabel("Pasted cells").fill("Zeit;A;B\n0;1;10,0\n1;2;−10,0\n2;1;10,0\n");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
    "More than one column fits",
  );
  await expect(importButton(page)).toHaveCount(0);
  await page.getByRole("button", { name: "“B”" }).click();
  await page.getByLabel("Stress, unit").selectOption("ksi");
  await page.getByLabel("Pasted cells").press("ControlOrMeta+End");
  await page.getByLabel("Pasted cells").pressSequentially("3;1;10");
  await importButton(page).click();
  await expect(page.locator("#notice")).toContainText("4 points hold 1 cycle");
  expect((await saved(page)).loading).toMatchObject({
    type: "histogram",
    bins: [{ stress_range: 137.895, count: 1, mean: 0 }],
  });
});

test("the preview marks the block and its columns, and plots what was read, on a phone too", async ({
  page,
}) => {
  await page.setViewportSize({ width: 375, height: 740 });
  await openHistory(page);
  await page.getByLabel("Table file").setInputFiles(`${root}tests/tables/toa5-names.dat`);
  await page.getByRole("button", { name: "ToeSouth" }).click();
  await expect(plots(page)).toHaveCount(2);
  const rows = page.getByRole("group", { name: "The rows of the file" });
  await expect(rows.locator(".other").first()).toContainText("TOA5");
  await expect(rows.locator(".data th").first()).toHaveText("5");
  await expect(rows.locator(".data").nth(1).locator(".chosen")).toHaveText([/10:00:01/, "160"]);
  const dialog = page.getByRole("dialog");
  expect(await dialog.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
  await page.getByLabel("Young's modulus").pressSequentially("100 GPa");
  await expect(dialog).toContainText("E = 100 GPa");
  await importButton(page).click();
  await page.setViewportSize({ width: 1400, height: 900 });
  expect((await saved(page)).loading.bins.at(-1).stress_range).toBe(28);
});

test("a spectrum brings its own cycles per year, and the old ones stay only on request", async ({
  page,
}) => {
  const importCells = async (cells, before) => {
    await page.getByRole("button", { name: "Count a stress history" }).click();
    await page.getByLabel("Pasted cells").fill(cells);
    await before?.();
    await importButton(page).click();
    return (await saved(page)).loading.cycles_per_year;
  };
  await section(page, "Loading");
  expect(await importCells("Time (days),Stress\n0,0\n0.5,90\n1,0")).toBe(365.25);
  const keep = async () => {
    await page.getByLabel("Keep the case's 365.25 cycles per year").check();
    await page.getByLabel("Stress, unit").selectOption("ksi");
  };
  expect(await importCells("0\n80\n0", keep)).toBe(365.25);
  expect(await importCells("0\n80\n0", () => page.getByLabel("It lasted").fill("2 years"))).toBe(
    0.5,
  );
  expect(await importCells("0\n70\n0")).toBeUndefined();
  await expect(page.locator("#notice")).toContainText("0.5 cycles per year were removed");
});

test("a gap and a faulty line are questions, and a file's text stays text", async ({ page }) => {
  await openHistory(page);
  await page.getByLabel("Pasted cells").fill("<b>Toe\n0\n10\nNaN\n50\n<img src=x>\n30");
  await page.getByRole("button", { name: "Count each piece on its own" }).click();
  await expect(page.getByRole("dialog").locator("img, td b")).toHaveCount(0);
  await page.getByRole("button", { name: "Leave out line 6" }).click();
  await expect(page.getByLabel("At gaps")).toHaveValue("split");
  await importButton(page).click();
  expect((await saved(page)).loading.bins.map((bin) => bin.stress_range)).toEqual([10, 20]);
});

test("a dropped workbook becomes a histogram", async ({ page }) => {
  const bytes = [...(await import("node:fs")).readFileSync(`${root}tests/data/spectrum.xlsx`)];
  const dataTransfer = await page.evaluateHandle((bytes) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], "spectrum.xlsx"));
    return transfer;
  }, bytes);
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByLabel("What the table holds").selectOption("histogram");
  await expect(page.getByLabel("Count, column")).toHaveValue("2");
  await importButton(page).click();
  await expect(page.locator("#notice")).toContainText("3 rows");
  expect((await saved(page)).loading.bins[0]).toEqual({ stress_range: 40.125, count: 12000 });
});

test("ten million points import with progress, and a file past the limit is refused", async ({
  page,
}) => {
  await openHistory(page);
  const choose = (copies) =>
    page.getByLabel("Table file").evaluate((input, copies) => {
      const part = new Blob(["50.25\n-50.25\n20.5\n-20.5\n".repeat(25_000)]);
      const transfer = new DataTransfer();
      transfer.items.add(new File(Array(copies).fill(part), "history.csv"));
      input.files = transfer.files;
      input.dispatchEvent(new Event("change"));
    }, copies);
  await choose(1700);
  await expect(page.getByRole("dialog")).toContainText("larger than 1 GB");
  await choose(100);
  await expect(page.getByLabel("Progress of the import")).toHaveAttribute("value", /^0\.\d/);
  await importButton(page).click({ timeout: 90_000 });
  await expect(page.locator("#notice")).toContainText("10,000,000 points");
  const { bins } = (await saved(page)).loading;
  expect(bins.reduce((sum, bin) => sum + bin.count, 0)).toBe((1e7 - 1) / 2);
});

test("pasted data are fitted and ranked, and a fit is used with one press", async ({ page }) => {
  await section(page, "Flaws");
  await page.getByRole("button", { name: "Help and options: Initial depth" }).click();
  await page.getByRole("button", { name: "Fit to data" }).click();
  await page
    .getByLabel("Pasted cells")
    .fill("depth (µm)\n98\n112\n117\n70\n55\n61\n66\n77\n471\n45\n64\n85\n");
  await expect(page.getByRole("dialog").locator(".table:not(.raw) tbody tr")).toHaveText([
    /^Lognormal/,
    /./,
    /./,
    /./,
    /./,
    /^Rayleigh/,
  ]);
  await expect(page.getByRole("dialog").locator(".canvas")).toHaveAttribute(
    "data-picture",
    "current",
  );
  await page.getByRole("button", { name: "Use the Lognormal" }).click();
  await settled(page);
  expect((await saved(page)).flaws.depth.mean).toBeCloseTo(0.102, 2);
});
