import { Menu } from '@mantine/core';
import { IconMagnet, IconMathFunction, IconPointer } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { IconButton, IconTarget, ToolGroup } from '../../shell/IconButton';
import { addShape } from '../../state/shapes';
import { chooseTool, useUi } from '../../state/ui';
import { useViewer } from '../../viewport/hooks';
import { middleOf } from './middle';
import { OperationChoice } from './OperationChoice';
import { useCanDraw, useDrawing } from './state';
import { DRAWING_TOOLS, FORMULA_CURVES } from './tools';

function FormulaMenu(): ReactNode {
  const viewer = useViewer();
  const add = (label: string): void => {
    chooseTool(undefined);
    addShape(FORMULA_CURVES[label](...middleOf(viewer)), useDrawing.getState().op);
  };
  return (
    <Menu position="bottom-start" shadow="md">
      <Menu.Target>
        <IconTarget label="Curve from a formula" icon={IconMathFunction} />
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
