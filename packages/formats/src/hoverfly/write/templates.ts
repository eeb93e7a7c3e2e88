/** A header's name as Hoverfly spells it. */
export const canonical = (header: string) =>
  header.toLowerCase().replace(/(?<=^|-)[a-z]/g, (letter) => letter.toUpperCase());

/** The expressions that Hoverfly has a word for. */
function toExpression(ours: string, route: string | undefined): string | undefined {
  const [, field, name] = /^request\.(\w+)(?:\.\[?([\w.-]+)\]?)?$/.exec(ours) ?? [];
  if (field === 'method' || field === 'scheme' || field === 'host') return `Request.${canonical(field)}`;
  if (name === undefined) {
    const query = /^(jsonPath|xpath) ('[^']*'|"[^"]*")$/.exec(ours);
    if (query) return `Request.Body '${query[1]?.toLowerCase()}' ${query[2]}`;
    if (/^state\.\w+$/.test(ours)) return ours.replace('s', 'S');
    return ours === 'uuid' ? 'randomUuid' : ours === 'now' ? "now '' ''" : undefined;
  }
  if (field === 'query') return `Request.QueryParam.[${name}].[0]`;
  if (field === 'form') return `Request.FormData.[${name}].[0]`;
  if (field === 'headers') return `Request.Header.[${canonical(name)}].[0]`;
  if (field === 'json') return `Request.Body 'jsonpath' '$.${name}'`;
  const position =
    field === 'params' ? route?.split('/').indexOf(`{${name}}`) : field === 'segments' && Number(name);
  return position && position > 0 ? `Request.Path.[${position - 1}]` : undefined;
}

/** One of our templates in Hoverfly's words. Tags that have none go into `missing`, and give no text. */
export function toHoverflyTemplate(
  text: string,
  route: string | undefined,
  escapes: boolean,
  missing: Set<string>,
): string {
  return text.replace(/\{\{(\{[^{}]*\}|[^{}]*)\}\}(\}?)/g, (_tag, inside: string, brace: string) => {
    const ours = inside.replace(/^\{|\}$/g, '').trim();
    const theirs = toExpression(ours, route);
    if (theirs === undefined) {
      if (!ours.startsWith('!')) missing.add(`{{${ours}}}`);
      return brace;
    }
    return (escapes && !inside.startsWith('{') ? `{{${theirs}}}` : `{{{${theirs}}}}`) + (brace && ' }');
  });
}
