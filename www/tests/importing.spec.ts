import { expect, root, saved, section, settled, test, visitBare } from "./harness.js";

async function openHistory(page) {
  await section(page, "Loading");
  await page.getByRole("button", { name: "Count a stress history" }).click();
}

test.beforeEach(({ page, site }) => visitBare(page, site));

test("a pasted history is previewed, and only its counted spectrum enters the case", async ({
  page,
}) => {
  await openHistory(page);
  await page.getByLabel("Pasted cells").fill("5,5,5");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByRole("dialog")).toContainText("There are no cycles");
  await page.getByLabel("Pasted cells").fill("1,5\n2,5\n1,5\n");
  await page.getByRole("button", { name: "One number, 1.5" }).click();
  await expect(page.getByRole("cell", { name: "2.5" })).toBeVisible();
  await page.getByLabel("Pasted cells").fill("Zeit;A;B\n0;1;10,0\n1;2;−10,0\n2;1;10,0\n");
  await expect(page.getByText("Another column could be meant")).toBeVisible();
  await page.getByLabel("Stress, column").selectOption({ label: "B" });
  await page.getByLabel("Stress, unit").selectOption("ksi");
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.locator("#notice")).toContainText("3 points hold 1 cycle");
  expect((await saved(page)).loading).toMatchObject({
    type: "histogram",
    bins: [{ stress_range: 137.895, count: 1, mean: 0 }],
  });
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
  await page.getByRole("button", { name: "Import", exact: true }).click();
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
  await page.getByRole("button", { name: "Import", exact: true }).click();
  await expect(page.getByLabel("Progress of the import")).toHaveAttribute("value", /^0\.\d/);
  await expect(page.locator("#notice")).toContainText("10,000,000 points", { timeout: 90_000 });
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
  await page.getByRole("button", { name: "Fit", exact: true }).click();
  await expect(page.getByRole("dialog").locator("tbody tr")).toHaveText([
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
