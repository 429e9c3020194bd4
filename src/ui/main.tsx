import '@mantine/core/styles.css';
import './app.css';
import { createTheme, MantineProvider, Slider, Tooltip } from '@mantine/core';
import { createRoot } from 'react-dom/client';
import { App } from './shell/App';
import { start } from './start';

const theme = createTheme({
  primaryColor: 'indigo',
  primaryShade: { light: 7, dark: 6 },
  defaultRadius: 'md',
  cursorType: 'pointer',
  fontSizes: { xs: '0.8125rem' },
  components: {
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

void start().then(() => {
  createRoot(document.getElementById('root') as HTMLElement).render(
    <MantineProvider theme={theme} defaultColorScheme="auto">
      <App />
    </MantineProvider>,
  );
});
