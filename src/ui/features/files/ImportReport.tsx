import {
  Button,
  CloseButton,
  Group,
  Paper,
  SegmentedControl,
  Stack,
  Switch,
  Text,
  TextInput,
} from '@mantine/core';
import type { ReactNode } from 'react';
import { FILE_OPTIONS } from '../../../engine/geometry/file-options';
import { formatNumber, plural } from '../../../engine/text';
import { Labelled } from '../../forms/Labelled';
import { travel } from '../../state/scene';
import { place, readAgain } from './open-file';
import { USES, usesFor, type Use } from './placement';
import { useFiles, type Report } from './state';

interface ChoiceProps {
  label: string;
  help: string;
  choices: Readonly<Record<string, string>>;
  offered?: readonly string[];
  value: string;
  onChange(value: string): void;
}

function Choice({
  label,
  help,
  choices,
  offered = Object.keys(choices),
  value,
  onChange,
}: ChoiceProps): ReactNode {
  const data = offered.map((key) => ({ value: key, label: choices[key] }));
  return (
    <Labelled label={label} help={help}>
      <SegmentedControl
        size="xs"
        fullWidth
        aria-label={label}
        data={data}
        value={value}
        onChange={onChange}
        styles={{ label: { paddingInline: 4 } }}
      />
    </Labelled>
  );
}

/** The options that would change how this file is read. */
function ReadingOptions({ report }: { report: Report }): ReactNode {
  const { reading = {}, gaps, dimension, shape } = report.found;
  const columns = reading.columns?.join(', ');
  const rename = (text: string): void => {
    if (text !== columns)
      void readAgain(report, { columns: text.trim() ? text.trim().split(/\s*,\s*|\s+/) : undefined });
  };
  return (
    <>
      {reading.as && dimension === 2 && (
        <Choice
          {...FILE_OPTIONS.as}
          value={reading.as}
          onChange={(as) => void readAgain(report, { as: as as typeof reading.as })}
        />
      )}
      {reading.columns && reading.columns.length > 2 && (
        <Labelled {...FILE_OPTIONS.columns}>
          <TextInput
            key={columns}
            size="xs"
            aria-label={FILE_OPTIONS.columns.label}
            defaultValue={columns}
            onBlur={({ currentTarget }) => rename(currentTarget.value)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
          />
        </Labelled>
      )}
      {reading.region && (
        <Choice
          {...FILE_OPTIONS.region}
          offered={/\.svg$/i.test(report.file.name) ? undefined : ['dark', 'light']}
          value={reading.region}
          onChange={(region) => void readAgain(report, { region: region as typeof reading.region })}
        />
      )}
      {shape.type !== 'mesh' && (gaps || report.options.cap) && (
        <Switch
          size="xs"
          label="Close the open lines"
          checked={report.options.cap ?? false}
          onChange={({ currentTarget }) => void readAgain(report, { cap: currentTarget.checked })}
        />
      )}
    </>
  );
}

function PlacementOptions({ report }: { report: Report }): ReactNode {
  const { use, keepEquation, fit } = report.placement;
  const uses = usesFor(report.base, report.found);
  return (
    <>
      {uses.length > 1 && (
        <Choice
          label="Use it"
          help="As the whole domain, added to the domain that was there or subtracted from it, or as a hole in a new box."
          choices={USES}
          offered={uses}
          value={use}
          onChange={(chosen) => place(report, { use: chosen as Use })}
        />
      )}
      {use === 'domain' && (
        <Switch
          size="xs"
          label="Keep my equation and conditions"
          description={keepEquation ? undefined : 'Showing −Δu = 1, with u = 0 on the boundary.'}
          checked={keepEquation}
          onChange={() => place(report, { keepEquation: !keepEquation })}
        />
      )}
      {(use === 'add' || use === 'subtract') && (
        <Switch
          size="xs"
          label="Scale it to fit"
          checked={fit}
          onChange={() => place(report, { fit: !fit })}
        />
      )}
    </>
  );
}

export default function ImportReport({ report }: { report: Report }): ReactNode {
  const { fileName, kind, nodes, bounds, warnings } = report.found;
  const size = bounds.min.map((low, axis) => formatNumber(bounds.max[axis] - low, 4)).join(' × ');
  return (
    <Paper withBorder p="xs" role="region" aria-label="Import report" style={{ overflowWrap: 'anywhere' }}>
      <Stack gap="xs">
        <Group gap={4} wrap="nowrap">
          <Text size="xs" fw={600} flex={1} miw={0} truncate title={fileName}>
            {fileName}
          </Text>
          <Button size="compact-xs" variant="light" onClick={() => travel('undo')}>
            Take back
          </Button>
          <CloseButton
            size="sm"
            aria-label="Close the report"
            onClick={() => useFiles.setState({ report: undefined })}
          />
        </Group>
        <Text size="xs" c="dimmed" mt={-6}>
          {nodes !== undefined ? plural(nodes, 'node') : kind === 'mesh' ? 'A mesh' : 'An outline'}, {size}
        </Text>
        {warnings.map((warning) => (
          <Text
            key={warning}
            size="xs"
            pl={8}
            style={{ borderLeft: '2px solid var(--mantine-color-orange-filled)' }}
          >
            {warning}
          </Text>
        ))}
        <PlacementOptions report={report} />
        <ReadingOptions report={report} />
      </Stack>
    </Paper>
  );
}
