import { ActionIcon, Menu } from '@mantine/core';
import { IconMagnet, IconMathFunction, IconPointer } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { niceStep, roundTo } from '../../../viewer/ticks';
import { IconButton, ToolGroup } from '../../shell/IconButton';
import { addShape, useIsBlank } from '../../state/shapes';
import { chooseTool, useUi } from '../../state/ui';
import { useViewer } from '../../viewport/hooks';
import { OperationChoice } from './OperationChoice';
import { useCanDraw, useDrawing } from './state';
import { DRAWING_TOOLS, FORMULA_CURVES } from './tools';

function FormulaMenu(): ReactNode {
  const viewer = useViewer();
  const blank = useIsBlank();
  const add = (label: string): void => {
    const [width, height] = viewer.size;
    const size = niceStep(viewer.pixel * height * (blank ? 0.2 : 0.05));
    const [x, y] = viewer.toPlane([width / 2, height / 2]).map((value) => roundTo(value, size / 5));
    chooseTool(undefined);
    addShape(FORMULA_CURVES[label]([x, y], size), useDrawing.getState().op);
  };
  return (
    <Menu position="bottom-start" shadow="md">
      <Menu.Target>
        <ActionIcon
          variant="subtle"
          color="gray"
          size={32}
          aria-label="Curve from a formula"
          title="Curve from a formula"
        >
          <IconMathFunction size={19} stroke={1.7} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {Object.keys(FORMULA_CURVES).map((label) => (
          <Menu.Item key={label} onClick={() => add(label)}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function DrawingTools(): ReactNode {
  const tool = useUi((state) => state.tool);
  const snap = useDrawing((state) => state.snap);
  if (!useCanDraw()) return null;
  return (
    <ToolGroup label="Drawing">
      <IconButton
        label="Select and move"
        keys={['V']}
        icon={IconPointer}
        pressed={tool === undefined}
        onClick={() => chooseTool(undefined)}
      />
      <OperationChoice />
      {DRAWING_TOOLS.map(({ id, label, key, icon }) => (
        <IconButton
          key={id}
          label={label}
          keys={[key]}
          icon={icon}
          pressed={tool === id}
          onClick={() => chooseTool(id)}
        />
      ))}
      <FormulaMenu />
      <IconButton
        label="Snap to the grid and to corners"
        keys={['G']}
        icon={IconMagnet}
        pressed={snap}
        onClick={() => useDrawing.setState({ snap: !snap })}
      />
    </ToolGroup>
  );
}
