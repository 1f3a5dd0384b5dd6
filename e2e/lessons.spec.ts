import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { LESSONS } from "../src/lessons/index.ts";
import { button, driftlab, equations, figure, fingerprint, home, pick, settled, test } from "./page.ts";

const violations = async (page: Page) =>
  (await new AxeBuilder({ page }).setLegacyMode().analyze()).violations.map(
    ({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target)}`,
  );

async function openLesson(page: Page, title: string) {
  await button(page, "Lessons").click();
  await page.getByRole("dialog").getByRole("button", { name: title }).press("Enter");
  await expect(page.getByRole("heading", { name: title })).toBeFocused();
}

test("a lesson runs, takes a trial, survives a reload, and gives the reader's work back", async ({ page }) => {
  await page.goto(home());
  const own = await settled(page);
  await button(page, "Lessons").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveCount(LESSONS.length);
  expect(await violations(page)).toEqual([]);
  await page.keyboard.press("Escape");

  await openLesson(page, "What is a Brownian path?");
  for (let zoom = 0; zoom < 12; zoom++) await button(page, "Zoom in").press("Enter");
  await expect(figure(page, "The path, magnified")).toContainText("The window lasts 5.96×10⁻⁸");
  // The legend is laid out without measuring, and must also fit in a font wider than Times.
  const labels = figure(page, "Sample paths").locator("svg text", { hasText: "Euler-Maruyama" });
  await expect(labels).toHaveCount(2);
  const [first, second] = await labels.evaluateAll((texts) =>
    texts.map((label) => {
      label.style.fontFamily = "Verdana, 'DejaVu Sans', sans-serif";
      return label.getBoundingClientRect().toJSON();
    }),
  );
  const SWATCH_PIXELS = 24;
  expect(first.right + SWATCH_PIXELS).toBeLessThan(second.left);
  expect(await violations(page)).toEqual([]);
  await button(page, "Back to your own experiment").click();
  await expect(fingerprint(page)).toHaveText(own);

  await openLesson(page, "Your own scheme");
  const { experiments } = LESSONS.find(({ id }) => id === "own-scheme")!;
  const byCommand = JSON.parse(driftlab(["run", "-", "--json"], JSON.stringify(experiments[0]))).fingerprint;
  await expect(fingerprint(page)).toHaveText(byCommand);
  await button(page, "Forget the - h").click();
  await button(page, "10,000").click();
  await page.reload();
  await expect(page.getByText("The error stops falling.")).toBeVisible();
  await expect(figure(page, "Strong error")).toContainText("10,000 paths");

  const tried = (await fingerprint(page).textContent())!;
  await button(page, "Close the lesson").click();
  await expect(equations(page)).toBeVisible();
  await expect(fingerprint(page)).toHaveText(tried);
});

test("a paper's numbers stand beside ours until the experiment changes", async ({ page }) => {
  const lesson = LESSONS.find(({ published: [first] = [] }) => first?.series && first.rows && !first.experiment)!;
  const crosses = page.locator(".plot").getByText("Published", { exact: true });
  await page.goto(home());
  await openLesson(page, lesson.title);
  await expect(page.locator(".published tbody td:last-child").first()).toHaveText(/\d/);
  await expect(crosses).toBeVisible();
  expect(await violations(page)).toEqual([]);

  await button(page, "Experiment").click();
  await pick(page, /Add method/, "heun");
  await expect(crosses).toBeHidden();
  await button(page, "Lesson").click();
  await button(page, "Go back to it").click();
  await expect(crosses).toBeVisible();
});
