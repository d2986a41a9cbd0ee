import {
  addressOf,
  answer,
  command,
  expect,
  importButton,
  pixels,
  result,
  sample,
  saved,
  section,
  settled,
  showFigure,
  test,
  visit,
  visitBare,
} from "./harness.js";

test("a toe crack goes from New to its verdict in twelve actions", async ({ page, site }) => {
  await visitBare(page, site);
  const dialog = page.getByRole("dialog");
  const type = (label, text) => () => dialog.getByLabel(label).pressSequentially(text);
  const actions = [
    () => page.getByRole("button", { name: "New", exact: true }).click(),
    () => dialog.getByRole("button", { name: "I found a crack" }).click(),
    type("Crack depth", "3"),
    type("Crack length", "20"),
    type("Thickness", "25"),
    type("Charpy energy", "27"),
    type("Charpy test temperature", "−20"),
    type("Service temperature", "10"),
    type("Stress range", "20"),
    type("Cycles per year", "1e6"),
    type("Largest stress in a year", "100"),
    () => dialog.getByRole("button", { name: "Create" }).click(),
  ];
  expect(actions.length).toBeLessThanOrEqual(12);
  for (const action of actions) await action();
  await settled(page);

  await expect(page.locator("#answer .lines strong")).toHaveText([
    "Safe for now, but not to the end of service",
    /^Probability of failure now: 1 in [\d,]+$/,
    /^Critical size [\d.]+ × [\d.]+ mm$/,
    /^Remaining life [\d.]+ years$/,
    /^Inspect again by 1 [A-Z][a-z]+ 2\d\d\d$/,
  ]);
  await expect(page.locator("#answer")).toContainText("no code check");
  await expect(answer(page)).toBeInViewport();

  const joint = await saved(page);
  expect(joint.template.yield_strength).toBe(355);
  expect(joint.failure.toughness_from).toMatchObject({ energy: 27, test_temperature: -20 });
  const byCommand = JSON.parse(command(["run", "-", "--json"], joint));
  expect((await result(page)).known_crack).toEqual(byCommand.known_crack);

  await expect(page.locator('#tabs [data-key="diagram"]')).toHaveAttribute("aria-pressed", "true");
  const diagram = await pixels(page);
  await showFigure(page, "tolerable");
  await expect.poll(() => pixels(page)).not.toBe(diagram);
});

test("a listing from a finite element model becomes the stress through the wall", async ({
  page,
  site,
}) => {
  const stresses = [0, 25].map((depth) => ({ depth, stress: 1 }));
  const geometry = { type: "model_stress", thickness: 25, stresses, nominal_stress: 100 };
  await visit(page, addressOf(site, { ...sample("stress-profile"), geometry }));
  await section(page, "Joint");
  await page.locator('[data-path="geometry.stresses"]').getByRole("button").last().click();
  const rows = ["0\t2.5e8", "5e-4\t1.5e8", "2.5e-3\t1e8", "1.25e-2\t9e7", "2.5e-2\t8e7"];
  const listing = rows.map((row, index) => `${index + 1}\t${row}`).join("\n");
  await page.getByLabel("Pasted cells").fill(`\tLength [m]\tValue [Pa]\n${listing}`);
  await importButton(page).click();
  await expect(answer(page)).toHaveText("Life 697,000 cycles");
});
