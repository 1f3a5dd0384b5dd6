import { createRequire } from "node:module";
import { expect, type Page } from "@playwright/test";
import { button, driftlab, figure, fingerprint, home, linkTo, settled, test } from "./page.ts";
import { startSite } from "./site.ts";

const jsQR = createRequire(import.meta.url)("jsqr");

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());

/** Reads what is on the screen, with a decoder that shares nothing with the encoder. */
async function scan(page: Page) {
  const picture = await page.getByRole("img", { name: "QR code of the link" }).screenshot();
  const { grey, width, height } = await page.evaluate(async (base64) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
    await image.decode();
    const { width, height } = image;
    const pen = new OffscreenCanvas(width, height).getContext("2d")!;
    pen.drawImage(image, 0, 0);
    return {
      grey: pen
        .getImageData(0, 0, width, height)
        .data.filter((_, i) => i % 4 === 0)
        .join(),
      width,
      height,
    };
  }, picture.toString("base64"));
  const pixels = Uint8ClampedArray.from(grey.split(",").flatMap((value) => [+value, +value, +value, 255]));
  return jsQR(pixels, width, height, { inversionAttempts: "dontInvert" })?.data;
}

test("Share copies the link, and its QR code scans, in the dark too, unless the link is too long", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(home());
  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(await clipboard(page)).toBe(page.url());
  await button(page, "Large QR code").click();
  await expect(page.getByRole("dialog", { name: /^Scan/ })).toBeVisible();
  expect(await scan(page)).toBe(page.url());
  await page.keyboard.press("Escape");
  await expect(button(page, "Share")).toBeFocused();

  const dW = Array.from({ length: 512 }, (_, n) => [Math.sin(n * n) / 20]);
  await page.goto(linkTo({ model: { preset: "gbm" }, noise: { dW } }));
  await button(page, "Share").click();
  await expect(page.getByText(/a QR code holds 2,953/)).toBeVisible();
  await expect(button(page, "Large QR code")).toBeDisabled();
});

test("the snippet shows the experiment on another site, with only the chosen sliders", async ({ page, browser }) => {
  await page.goto(home());
  await page.getByRole("textbox", { name: "Title" }).fill('Week 3: "Itô" & <others>');
  await page.keyboard.press("Enter");
  const seen = await settled(page);
  await button(page, "Share").click();
  await button(page, "Embed…").click();
  const snippet = page.getByRole("textbox", { name: "Snippet" });
  const bare = await snippet.inputValue();
  await page.getByRole("checkbox", { name: "σ" }).check();
  await page.getByRole("checkbox", { name: "Step of Milstein" }).check();
  await page.getByRole("combobox", { name: "Plots to show" }).selectOption("Strong error");
  await button(page, "Copy the snippet").click();
  await expect(page.getByText("Snippet copied")).toBeVisible();
  const limited = await clipboard(page);
  await page.keyboard.press("Escape");

  const site = await startSite((path) => `<!doctype html><meta charset="utf-8">${path === "/bare" ? bare : limited}`);
  const reader = await browser.newPage({ viewport: { width: 760, height: 800 } });
  try {
    const frame = reader.getByTitle('Week 3: "Itô" & <others>').contentFrame();
    await reader.goto(`${site.origin}/bare`);
    await expect(frame.getByTestId("fingerprint")).toHaveText(seen);
    await expect(frame.getByRole("figure")).toHaveAccessibleName("Sample paths");
    await expect(frame.locator("input:visible, select:visible, [role=tab]")).toHaveCount(0);

    await reader.goto(`${site.origin}/limited`);
    await expect(frame.getByTestId("fingerprint")).toHaveText(seen);
    await expect(frame.getByRole("figure", { name: "Strong error" })).toBeInViewport({ ratio: 0.99 });
    await expect(frame.getByRole("slider")).toHaveCount(2);
    const entries = await reader.evaluate(() => history.length);
    await frame.getByRole("slider", { name: "sigma" }).press("ArrowRight");
    await frame
      .getByRole("group", { name: /Milstein/ })
      .getByRole("slider")
      .press("ArrowLeft");
    const link = (await frame.getByRole("link", { name: "Open in Driftlab" }).getAttribute("href"))!;
    expect(link.startsWith(`${home()}#v1.`)).toBe(true);
    const changed = JSON.parse(driftlab(["run", link, "--json"])).fingerprint;
    expect(changed).not.toBe(seen);
    await expect(frame.getByTestId("fingerprint")).toHaveText(changed);
    expect(await reader.evaluate(() => history.length)).toBe(entries);
  } finally {
    await reader.close();
    site.stop();
  }
});

test("a presentation has larger type in the plots, keeps its sliders, and ends with Escape", async ({ page }) => {
  await page.goto(home());
  const seen = await settled(page);
  const typeSize = async () =>
    Number(await figure(page, "Strong error").locator(".plot svg").first().getAttribute("font-size"));
  const usual = await typeSize();
  await button(page, "Share").click();
  await button(page, "Present").click();
  await expect.poll(typeSize).toBeGreaterThan(1.3 * usual);
  for (const name of ["Sample paths", "Strong error"]) await expect(figure(page, name)).toBeInViewport({ ratio: 0.99 });
  await page.getByRole("combobox", { name: "Plots to show" }).selectOption("Step sizes");
  await expect(page.getByRole("figure")).toHaveAccessibleName("Step sizes");
  await page.getByRole("slider", { name: "mu" }).press("ArrowRight");
  await expect(fingerprint(page)).not.toHaveText(seen);
  await page.keyboard.press("Escape");
  await expect.poll(typeSize).toBe(usual);
  await expect(button(page, "Share")).toBeFocused();
});

test("a saved experiment is there on the next visit, whatever has become of the others", async ({ page }) => {
  await page.goto(linkTo({ model: { equations: "dY = -3 Y dt + dW", x0: [2] } }));
  const seen = await settled(page);
  const dialog = page.getByRole("dialog", { name: "Saved experiments" });
  const saveAs = async (name: string) => {
    await dialog.getByRole("textbox", { name: "Name" }).fill(name);
    await page.keyboard.press("Enter");
  };
  await button(page, "Save").click();
  for (const name of ["Week 1", "Week 2"]) await saveAs(name);
  await page.evaluate(() => {
    const key = Object.keys(localStorage).find((key) => key.endsWith("Week 2"))!;
    localStorage[key] = localStorage[key].slice(0, -20);
    for (let size = 1 << 22, n = 0; size > 0; n++) {
      try {
        localStorage.setItem(`${n}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await saveAs("Week 3");
  await expect(dialog.getByRole("alert")).toContainText("storage is full, so this was not saved");

  await page.goto(home());
  await expect(fingerprint(page)).not.toHaveText(seen);
  await button(page, "Save").click();
  await expect(dialog.getByRole("listitem")).toHaveCount(2);
  await button(page, "Week 2").click();
  await expect(dialog.getByRole("alert")).toContainText("20 characters are missing");
  await button(page, "Delete Week 1").click();
  await expect(dialog.getByRole("listitem")).toHaveCount(1);
  await button(page, "Take it back").click();
  await button(page, "Week 1").click();
  await expect(fingerprint(page)).toHaveText(seen);
  await expect(page).toHaveTitle("Week 1 · Driftlab");
});

test("where storage and the clipboard are blocked, the page says so and offers the link", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get });
    Object.defineProperty(navigator, "clipboard", { value: undefined });
  });
  await page.goto(home());
  await button(page, "Save").click();
  await expect(page.getByRole("alert")).toContainText("does not let this page store anything");
  await page.keyboard.press("Escape");
  await button(page, "Share").click();
  await expect(page.getByText(/Copy from the field/)).toBeVisible();
  await expect(page.getByRole("textbox", { name: "Link" })).toBeFocused();
  await expect(page.getByRole("textbox", { name: "Link" })).toHaveValue(page.url());
});
