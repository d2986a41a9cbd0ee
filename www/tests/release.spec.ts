/** The WebAssembly interface, as the program in tests/releases uses it. */

import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, root, test } from "./harness.js";

const read = (path) => readFileSync(root + path, "utf8").replaceAll("\r\n", "\n");
const released = (name) => read(`tests/releases/1/programs/${name}`);

/** Paris's law in closed form: 2 (1/√a₀ − 1/√ac) / (C (Y Δσ √π)³). */
const LIFE = 3.68e6;

test("the program written for the module of release 1 still works", async ({ page, site }) => {
  site.files.set("api/program.html", "<!doctype html><title>Program</title>");
  site.files.set("api/program.js", released("module.js"));
  await page.goto(`${site.url}api/program.html`);
  const found = await page.evaluate(
    async (texts) => (await import("./program.js")).useModule(...texts),
    [released("case.json"), released("link.txt")],
  );

  // Twice the default tolerance.
  expect(Math.abs(JSON.parse(found.result).life.cycles / LIFE - 1)).toBeLessThan(0.002);
  expect(found.fragment).toMatch(/^#\S+$/);
  expect(JSON.parse(found.fromOwnLink)).toEqual(JSON.parse(released("case.json")));
  expect(JSON.parse(found.fromReleasedLink)).toEqual(JSON.parse(released("case.json")));
  const errorAt = (field) => ({ isError: true, field, hasMessage: true });
  expect(found.thrown).toEqual({
    run: errorAt("growth.ln_c.sd"),
    toLink: errorAt("growth.ln_c.sd"),
    fromLink: errorAt(""),
  });
  expect(found.resultAfterErrors).toBe(found.result);
});

/** Biome reads nothing outside the folder of its settings, so it is given a copy of both. */
test("that program is formatted and linted like the page", () => {
  const folder = mkdtempSync(join(tmpdir(), "beachmark-lint-"));
  mkdirSync(join(folder, "tests"));
  writeFileSync(join(folder, "biome.json"), read("www/biome.json"));
  writeFileSync(join(folder, "tests/module.js"), released("module.js"));
  const biome = `${root}www/node_modules/@biomejs/biome/bin/biome`;
  const { status, stderr } = spawnSync(
    process.execPath,
    [biome, "ci", "--error-on-warnings", "tests/module.js"],
    { cwd: folder, encoding: "utf8" },
  );
  rmSync(folder, { recursive: true });
  expect(status, stderr).toBe(0);
});
