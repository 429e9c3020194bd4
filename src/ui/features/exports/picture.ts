import { LabError } from '../../../engine/errors';
import { formatNumber } from '../../../engine/text';
import { barTicks, colorStops } from '../../../viewer/color-scales';
import type { Viewer } from '../../../viewer/viewer';
import { usePlayback } from '../../engine/playback';
import { mainViewer } from '../../viewport/main-viewer';
import { standalone } from './region-svg';

/** The long side of the viewport in an exported picture. */
const LONG_SIDE = 3840;
/** In pixels of the screen, as are all lengths here until they are scaled. */
const [MARGIN, BAR_WIDTH, LEGEND_WIDTH] = [14, 280, 560];
export const LEGEND_HEIGHT = 48;

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export function theViewer(): Viewer {
  if (mainViewer.current) return mainViewer.current;
  throw new LabError('There is no picture, because this browser cannot draw with WebGL 2.');
}

export function sheetOf(width: number, height: number): CanvasRenderingContext2D {
  const context = Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  if (context) return context;
  throw new LabError('The browser has no memory left for the picture.');
}

/** Marks such as forces and stencils, without the handles for editing. */
async function marksOn({ surface }: Viewer): Promise<HTMLImageElement[]> {
  const marks = surface.querySelectorAll<SVGSVGElement>(
    '.overlay > svg[class=fill]:not(:empty, :has(.grabs))',
  );
  const images = [...marks].map((svg) =>
    Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(standalone(svg))}` }),
  );
  await Promise.all(images.map((image) => image.decode()));
  return images;
}

function drawScene(
  sheet: CanvasRenderingContext2D,
  viewer: Viewer,
  scale: number,
  marks: HTMLImageElement[],
): void {
  viewer.capture(scale, (canvas) => sheet.drawImage(canvas, 0, 0, ...viewer.size));
  for (const image of marks) sheet.drawImage(image, 0, 0, ...viewer.size);
}

const wholeOf = ({ size: [width, height] }: Viewer): Box => ({ left: 0, top: 0, width, height });

/** The part of the viewport that anything is drawn in, with a margin. */
function inkedBox(viewer: Viewer, marks: HTMLImageElement[]): Box {
  const [width, height] = viewer.size;
  const sheet = sheetOf(width, height);
  drawScene(sheet, viewer, 1, marks);
  const { data } = sheet.getImageData(0, 0, width, height);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let k = 0; k < width * height; k++) {
    if (data[4 * k + 3] === 0) continue;
    bottom = Math.floor(k / width) + 1;
    top = Math.min(top, bottom - 1);
    left = Math.min(left, k % width);
    right = Math.max(right, (k % width) + 1);
  }
  if (left > right) return wholeOf(viewer);
  const wide = Math.max(right - left + 2 * MARGIN, LEGEND_WIDTH);
  return {
    left: (left + right - wide) / 2,
    top: top - MARGIN,
    width: wide,
    height: bottom - top + 2 * MARGIN,
  };
}

/** The colour bar with its name, and the time, centred on the origin's x and under its y. */
function drawLegend(sheet: CanvasRenderingContext2D, ink: string): void {
  const { shown } = mainViewer;
  if (!shown) return;
  const left = -BAR_WIDTH / 2;
  const gradient = sheet.createLinearGradient(left, 0, -left, 0);
  colorStops(shown.map).forEach((color, k, all) => gradient.addColorStop(k / (all.length - 1), color));
  sheet.fillStyle = gradient;
  sheet.fillRect(left, 6, BAR_WIDTH, 12);
  Object.assign(sheet, { fillStyle: ink, font: '13px Helvetica, Arial, sans-serif', textAlign: 'center' });
  for (const { text, share } of barTicks(shown, BAR_WIDTH)) {
    sheet.fillRect(left + share * BAR_WIDTH - 0.4, 18, 0.8, 3);
    sheet.fillText(text, left + share * BAR_WIDTH, 35);
  }
  const room = (LEGEND_WIDTH - BAR_WIDTH) / 2 - 20;
  const { playhead } = usePlayback.getState();
  sheet.textAlign = 'left';
  if (playhead) sheet.fillText(`${playhead.clock} = ${formatNumber(playhead.time, 4)}`, 16 - left, 17, room);
  sheet.textAlign = 'right';
  sheet.fillText(shown.label, left - 12, 17, room);
}

/** Fills a sheet with a part of the viewport, by default all, and the legend under it, in the page's theme. */
export async function drawPicture(
  sheet: CanvasRenderingContext2D,
  viewer: Viewer,
  part?: Box,
): Promise<void> {
  const marks = await marksOn(viewer);
  const { left, top, width, height } = part ?? wholeOf(viewer);
  const { canvas } = sheet;
  const scale = Math.min(canvas.width / width, canvas.height / (height + LEGEND_HEIGHT));
  const theme = getComputedStyle(viewer.surface);
  sheet.resetTransform();
  sheet.fillStyle = theme.getPropertyValue('--lab-panel');
  sheet.fillRect(0, 0, canvas.width, canvas.height);
  sheet.setTransform(scale, 0, 0, scale, -scale * left, -scale * top);
  drawScene(sheet, viewer, part ? scale : viewer.renderer.getPixelRatio(), marks);
  sheet.translate(left + width / 2, top + height);
  drawLegend(sheet, theme.getPropertyValue('--lab-ink'));
}

/** What is on screen at several times the resolution, trimmed, with its colour bar. */
export async function pictureFile(): Promise<Blob> {
  const viewer = theViewer();
  const part = inkedBox(viewer, await marksOn(viewer));
  const scale =
    Math.min(LONG_SIDE, viewer.renderer.capabilities.maxTextureSize) / Math.max(...viewer.size, LEGEND_WIDTH);
  const sheet = sheetOf(Math.floor(scale * part.width), Math.floor(scale * (part.height + LEGEND_HEIGHT)));
  await drawPicture(sheet, viewer, part);
  const file = await new Promise<Blob | null>((resolve) => sheet.canvas.toBlob(resolve, 'image/png'));
  if (file) return file;
  throw new LabError('The browser could not encode the picture.');
}
