import '@mantine/core/styles.css';
import './app.css';
import './shell/layouts.css';
import './shell/top-bar.css';
import { createTheme, MantineProvider, Slider, Tooltip } from '@mantine/core';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { start } from './start';
import { THEME } from './state/layout';

const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: 7,
  defaultRadius: 'md',
  cursorType: 'pointer',
  // The same cool greys as the panels of app.css.
  colors: {
    dark: [
      '#e0e4ec',
      '#c2c8d4',
      '#a3abba',
      '#7c8494',
      '#41464f',
      '#363b45',
      '#2a2e37',
      '#20232a',
      '#1a1c22',
      '#15171c',
    ],
  },
  fontSizes: { xs: '0.8125rem' },
  components: {
    // A long menu scrolls in the room that it has.
    Menu: {
      defaultProps: { middlewares: { flip: true, shift: true, size: true } },
      styles: { dropdown: { overflow: 'hidden auto' } },
    },
    Slider: Slider.extend({ defaultProps: { size: 'sm', thumbSize: 14, label: null } }),
    Tooltip: Tooltip.extend({
      defaultProps: {
        openDelay: 350,
        multiline: true,
        maw: 280,
        fz: 'xs',
        events: { hover: true, focus: true, touch: false },
      },
    }),
  },
});

async function main(): Promise<void> {
  await start();
  createRoot(document.getElementById('root') as HTMLElement).render(
    <MantineProvider theme={theme} defaultColorScheme="auto" forceColorScheme={THEME}>
      <App />
    </MantineProvider>,
  );
}

// public/check-browser.js has explained what an old browser lacks.
if (!document.getElementById('unsupported')) void main();
