// An "@" after the host is refused: it is the mark of a password with an unescaped "/" or "?" in it,
// whose rest would otherwise be taken for the database's name and be printed.
const URL_PARTS =
  /^postgres(?:ql)?:\/\/(?:[^/?#]*@)?((?:\[[^\]@]*\]|[^/?#@:]*)(?::\d+)?(?:\/[^?#@]*)?)(?:\?[^#@]*)?$/i;

/** The host, port and database: what messages may show of a URL. */
export function describeUrl(url: string): string {
  const place = URL_PARTS.exec(url)?.[1];
  if (place !== undefined) return `postgres://${place}`;
  throw new SyntaxError(
    "the database URL is not of the form postgres://USER:PASSWORD@HOST:PORT/DATABASE; percent-encode any / ? # or @ in its parts",
  );
}
