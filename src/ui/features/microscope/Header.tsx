import { Button, CloseButton, Menu, Modal, Text } from '@mantine/core';
import { IconChevronDown, IconMicroscope } from '@tabler/icons-react';
import { Fragment, type ReactNode } from 'react';
import { CLASSICS, type Classic } from '../../../engine/microscope/classical';
import { close, load, useScope } from './scope';

/** The panel that shows what a listed stencil is about. */
const FIRST_PANEL: Partial<Record<string, string>> = {
  grid: 'grid',
  ellipse: 'ellipse',
  sparse: 'pivots',
  halton: 'bounds',
  conics: 'growth',
  lines: 'growth',
};
const AT_HAND = ['five-point', 'nine-point', 'hexagonal'];

export function loadClassic({ id, label, make }: Classic): void {
  load(make(), label, id);
  useScope.setState(({ tab }) => ({ tab: FIRST_PANEL[id] ?? tab }));
}

export function Header(): ReactNode {
  const title = useScope((state) => state.title);
  return (
    <div className="top-bar">
      <IconMicroscope size={22} stroke={1.7} color="var(--lab-accent)" />
      <Modal.Title fz={17} fw={700} className="wide-only">
        Microscope
      </Modal.Title>
      <Text flex={1} ml="xs" size="sm" c="dimmed" truncate data-testid="specimen">
        {title}
      </Text>
      {CLASSICS.filter(({ id }) => AT_HAND.includes(id)).map((classic) => (
        <Button
          key={classic.id}
          size="xs"
          variant="default"
          className="wide-only"
          onClick={() => loadClassic(classic)}
        >
          {classic.label}
        </Button>
      ))}
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Button size="xs" variant="default" rightSection={<IconChevronDown size={14} />}>
            All stencils
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah="calc(100dvh - 60px)" className="scrolling">
          {CLASSICS.map((classic, k) => (
            <Fragment key={classic.id}>
              {classic.group !== CLASSICS[k - 1]?.group && <Menu.Label>{classic.group}</Menu.Label>}
              <Menu.Item py={4} onClick={() => loadClassic(classic)}>
                {classic.label}
              </Menu.Item>
            </Fragment>
          ))}
        </Menu.Dropdown>
      </Menu>
      <CloseButton aria-label="Close the microscope" size="lg" ml={4} onClick={close} />
    </div>
  );
}
