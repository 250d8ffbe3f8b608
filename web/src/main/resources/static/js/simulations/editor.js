// The text area that holds a netlist.

/** A browser's text area is slow with more characters than this. */
export const LONGEST_EDITED = 2_000_000;

/**
 * A file's text, read as the simulator reads it: UTF-16 by its mark or its zero bytes, else UTF-8, else Latin-1.
 * @param {Blob} file
 */
export async function textOf(file) {
  if (file.size > LONGEST_EDITED) throw new Error('This netlist is too long to edit here. Download it, and upload it again once it is changed.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  const wide = bytes[0] === 0xff || bytes[1] === 0 ? 'utf-16le' : bytes[0] === 0xfe || bytes[0] === 0 ? 'utf-16be' : null;
  let text;
  try {
    text = new TextDecoder(wide ?? 'utf-8', { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder('latin1').decode(bytes);
  }
  if (text.includes('\0')) throw new Error('This file cannot be shown as text here. Change it in an editor of your own.');
  return text;
}

/**
 * @param {HTMLTextAreaElement} editor
 * @param {number} line from 1
 */
export function selectLine(editor, line) {
  const lines = editor.value.split('\n');
  if (line < 1 || line > lines.length) return;
  const from = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
  editor.focus();
  editor.setSelectionRange(from, from + lines[line - 1].length);
  editor.scrollTop = (editor.scrollHeight * (line - 0.5)) / lines.length - editor.clientHeight / 2;
  editor.scrollLeft = 0;
}
