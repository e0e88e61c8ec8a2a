import type { App } from './app';

/** From any view: runs a method with the settings as they stand, and waits for its first map. */
export async function runMethod(app: App, title: string): Promise<void> {
  await app.show('Estimate');
  await app.page.getByRole('radio', { name: title, exact: true }).check();
  await app.button('Run').click();
  await app.page.getByRole('main', { name: 'Results' }).waitFor({ timeout: 90_000 });
  await app.map(/^Map of/);
}

export async function choose(app: App, field: string, label: string): Promise<void> {
  // The last is that of the dialog, where one is open.
  await app.page.getByRole('combobox', { name: field, exact: true }).last().selectOption({ label });
}

interface ExportChoices {
  scope: string;
  format: string;
  setOptions?(): Promise<void>;
}

/** Answers the export dialog, and closes it when the files are written. */
export async function exportTo(app: App, path: string, { scope, format, setOptions }: ExportChoices) {
  await app.button('Export').click();
  const dialog = app.page.getByRole('dialog', { name: /^Export/ });
  await dialog.getByRole('radio', { name: scope }).check();
  await choose(app, 'Format', format);
  await setOptions?.();
  await dialog.getByRole('textbox', { name: /^(File|Folder)$/ }).fill(path);
  await dialog.getByRole('button', { name: 'Export' }).click();
  await dialog.getByRole('button', { name: 'Done' }).click();
}
