/** This is long enough for the user to answer the dialog that asks where to save. */
const URL_LIFETIME = 10 * 60_000;

/** Offers data as a download, for which Electron and browsers ask where it should go. */
export function saveFile(name: string, data: string | Uint8Array): void {
  const blob = new Blob([typeof data === 'string' ? data : Uint8Array.from(data)], {
    type: 'application/octet-stream',
  });
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
}
