import contentDisposition from 'content-disposition';

/** The Content-Disposition header of a download. */
export function dispositionOf(name: string | undefined, inline: boolean | undefined): string {
  // The library would drop all before a slash, and refuse half a surrogate pair.
  const whole = name ? Buffer.from(name).toString().replace(/[/\\]/g, '_') : undefined;
  // Browsers disagree on what these characters mean in the plain parameter, so only the encoded one has them.
  const fallback = whole?.replace(/[^\x20-\x7e]|["%]/g, '_') ?? false;
  return contentDisposition(whole, { type: inline ? 'inline' : 'attachment', fallback });
}
