import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { launchChromium } from '../support/chromium.js';
import { snapshotOfRepository } from '../support/workspace.js';

const PEOPLE = 'packages/data-people/data/people.csv';
let browser;
let clone;

beforeAll(async () => {
  browser = await launchChromium();
  clone = await snapshotOfRepository();
  await clone.run('npm ci');
});
afterAll(() => browser?.close());

/** Opens the page that `command` serves. Nothing on it may throw or break the content security policy. */
async function open(command) {
  const server = clone.start(`${command} --host 127.0.0.1`);
  onTestFinished(server.stop);
  const url = await vi.waitFor(
    () => /http:\/\/127\.0\.0\.1:\d+/.exec(server.output())?.[0] ?? expect.fail(server.output()),
    { timeout: 120_000 },
  );
  const page = await browser.newPage({ viewport: { width: 1100, height: 720 } });
  const errors = [];
  page
    .on('pageerror', (error) => errors.push(error.message))
    .on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  await page.goto(url);
  const names = () => page.locator('tbody td:first-child').allTextContents();
  return { page, errors, names, summary: () => page.getByRole('status').textContent() };
}

/** The CSV read in the plainest way, to compare with. */
function csvRows() {
  const lines = clone.read(PEOPLE).trim().split('\n').slice(1);
  return lines
    .map((line) => line.split(','))
    .map(([, first, last, email, gender, country, born]) => ({
      name: `${first} ${last}`,
      email,
      gender,
      country,
      year: born.slice(-4),
    }));
}

it('searches in the built page, under a policy without unsafe-eval', async () => {
  await clone.run('nx build people-directory');
  const { page, errors, names, summary } = await open('vite preview apps/people-directory');
  const rows = csvRows();
  const shows = (expected) =>
    expect.poll(async () => (await names()).toSorted()).toEqual(expected.map(({ name }) => name).toSorted());
  await expect.poll(summary).toBe('1,000 people');
  await page.getByRole('button', { name: 'Show more' }).click();
  expect(await names()).toHaveLength(100);

  await page.getByLabel('Name').pressSequentially('ORA');
  const found = rows.filter(({ name }) => /(^| )[OØ]ra/.test(name));
  expect(found.map(({ name }) => name).join()).toContain('Øra');
  await shows(found);
  await page.getByRole('button', { name: 'Clear' }).click();

  await page.getByLabel('Email').fill(rows[6].email.toUpperCase());
  await shows([rows[6]]);
  await page.getByLabel('Email').fill('nobody@example.com');
  await expect.poll(summary).toBe('Nobody matches');
  await page.getByRole('button', { name: 'Clear' }).click();

  await page.getByLabel('Country').selectOption({ label: 'Namibia' });
  await page.getByLabel('Gender').selectOption('Female');
  const women = rows.filter(({ country, gender }) => country === 'NA' && gender === 'Female');
  await shows(women);
  await page.getByLabel('Born from').fill('1970-01-01');
  await page.getByLabel('Born until').fill('1989-12-31');
  await shows(women.filter(({ year }) => year >= '1970' && year <= '1989'));
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  expect(errors).toEqual([]);

  // The policy is in force: a timer's string is evaluated as eval would be.
  await page.evaluate(() => setTimeout('1'));
  await expect.poll(() => errors.join()).toContain('unsafe-eval');
});

it('reloads under `nx serve` when a CSV is saved', async () => {
  const { errors, names, summary } = await open('nx serve people-directory');
  await expect.poll(summary, { timeout: 30_000 }).toBe('1,000 people');
  clone.write({ [PEOPLE]: `${clone.read(PEOPLE)}1001,New,Aaa,new@example.com,Male,IT,01/02/1990\n` });
  await expect.poll(async () => (await names())[0], { timeout: 30_000 }).toBe('New Aaa');
  expect(errors).toEqual([]);
});
