/**
 * Strings and comments: the spans in which nothing else is a token. They are scanned by hand, since a regular
 * expression cannot match nested comments and overflows the stack on long ones.
 */

/** The offset after the string that opens at `start`, or -1 if it is never closed. */
export function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === "\\") at++;
  }
  return -1;
}

/** The offset after the comment that opens at `start`, or -1 if it is never closed. */
export function endOfComment(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; ) {
    const step = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
    depth += step;
    at += step === 0 ? 1 : 2;
    if (depth === 0) return at;
  }
  return -1;
}

/** The content of a string token. Line ends count as LF unless they are escaped. */
export function unquote(image: string): string {
  const content = image.slice(1, -1);
  if (!content.includes("\\") && !content.includes("\r")) return content;
  return content.replace(/\\(.)|\r\n?/gs, (_, escaped?: string) => escaped ?? "\n");
}

export function quote(text: string): string {
  return `"${text.replace(/["\\\r]/g, "\\$&")}"`;
}
