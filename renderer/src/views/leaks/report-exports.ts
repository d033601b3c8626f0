import type { MenuItem } from '../../components/Menu';
import { call } from '../../engine/client';
import { saveFile } from '../../save-file';

async function saveReport(format: 'txt' | 'json'): Promise<void> {
  const file = await call('exportReport', format);
  if (file) saveFile(file.name, file.text);
}

export const REPORT_EXPORTS: readonly MenuItem[] = [
  { label: 'Save the report as text…', onChoose: () => saveReport('txt') },
  { label: 'Save the report as JSON…', onChoose: () => saveReport('json') },
];
