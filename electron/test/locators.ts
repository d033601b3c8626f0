/** Finds the parts of the window that many tests look at. */
import type { Page } from '@playwright/test';

export const gridOf = (page: Page, name: string) => page.getByRole('grid', { name });
export const rowsOf = (page: Page, name: string) =>
  gridOf(page, name).getByRole('rowgroup').getByRole('row');
export const rowOf = (page: Page, name: string, hasText: string | RegExp) =>
  rowsOf(page, name).filter({ hasText });
export const inspectorOf = (page: Page) => page.getByRole('complementary');
export const titleOf = (page: Page) => inspectorOf(page).getByRole('heading', { level: 3 });
export const buttonOf = (page: Page, name: string) =>
  page.getByRole('button', { name, exact: true });
