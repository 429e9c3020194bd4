export const POINT_COLORS = { shifted: '#e8590c', others: '#228be6' };
export const LOAD_COLOR = '#e8590c';
