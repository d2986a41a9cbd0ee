import {
  answer,
  command,
  expect,
  openCase,
  result,
  sample,
  settled,
  test,
  visitBare,
} from "./harness.js";

test("curves sharpen during a long run, and Stop ends it", async ({ page, site }) => {
  const joint = sample("k-joint-site-peened");
  await page.goto(
    site.url + command(["link", "-"], { ...joint, analysis: { ...joint.analysis, samples: 1e9 } }),
  );
  await expect(answer(page)).toContainText("β = 1.8");
  await expect(page.locator("#answer .lines span").first()).toContainText(/1\.8[01] to 1\.8[12]/);
  await settled(page, "running");
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("#status-text")).toContainText("incomplete");
});

test("Stop, or an edit, ends even a task that would take hours", async ({ page, site }) => {
  const joint = sample("cover-plate");
  const bins = Array.from({ length: 1024 }, (_, index) => ({
    stress_range: 20 + index / 8,
    count: 1,
  }));
  joint.flaws.row.weld_length = 8000;
  const heavy = {
    ...joint,
    loading: { type: "histogram", bins },
    growth: { ...joint.growth, m: 3.1, threshold: 90 },
    analysis: { tolerance: 1e-8 },
  };
  await page.goto(site.url + command(["link", "-"], heavy));
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.locator("#status-text")).toContainText("Stopped");
  await page.getByRole("button", { name: "Run again" }).click();
  await openCase(page, sample("k-joint-site"));
  await expect(answer(page)).toHaveText("Life 1.26 million cycles");
});

test("a crashed worker is reported and replaced, and the result is unchanged", async ({
  page,
  site,
}) => {
  await visitBare(page, site);
  const joint = { ...sample("k-joint-site-peened"), analysis: { samples: 30000 } };
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => new WebAssembly.Memory({ initial: -1 });
  });
  await openCase(page, joint);
  await expect(page.locator("#notice")).toContainText("crashed and was replaced");
  await settled(page);
  expect(await result(page)).toEqual(JSON.parse(command(["run", "-", "--json"], joint)));
});

test("it asks no other host, and its policy would stop a script that tried", async ({
  page,
  site,
}) => {
  const hosts = new Set();
  page.on(
    "request",
    (request) => request.url().startsWith("http") && hosts.add(new URL(request.url()).origin),
  );
  await visitBare(page, site);
  expect([...hosts]).toEqual([new URL(site.url).origin]);
  const policy = await page
    .locator('meta[http-equiv="Content-Security-Policy"]')
    .getAttribute("content");
  expect(policy).toMatch(/^default-src 'none';.*connect-src 'self';/);
  expect(policy).not.toMatch(/\*|http|'unsafe-/);
});
