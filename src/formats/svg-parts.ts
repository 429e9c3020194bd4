export const INK = '#1d2330';
export const SVG_END = '</svg>\n';

/** Text that stays text in XML. */
export const escapeXml = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** A length in pixels, to a hundredth of one. */
export const pixels = (length: number): number => Math.round(100 * length) / 100;

export function svgStart(width: number, height: number, ink = INK, paper = '#fff'): string {
  const [w, h] = [Math.ceil(width), Math.ceil(height)];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${w}" height="${h}" viewBox="0 0 ${w} ${h}" color="${ink}" fill="${ink}" font-family="Helvetica, Arial, sans-serif" font-size="13">\n<rect width="${w}" height="${h}" fill="${paper}"/>\n`;
}

export const circle = (x: number, y: number, radius: number, fill?: string): string =>
  `<circle cx="${pixels(x)}" cy="${pixels(y)}" r="${pixels(radius)}"${fill ? ` fill="${fill}"` : ''}/>`;

export const label = (x: number, y: number, text: string, anchor = 'middle'): string =>
  `<text x="${pixels(x)}" y="${pixels(y)}" text-anchor="${anchor}">${escapeXml(text)}</text>\n`;
