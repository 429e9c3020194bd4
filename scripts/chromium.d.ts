export const CHROMIUM_FLAGS: string[];
export function findChromium(whole?: boolean): string | undefined;
