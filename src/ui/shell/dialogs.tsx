import { lazy, Suspense, type ComponentType, type ReactNode } from 'react';
import { create } from 'zustand';
import type { Action } from '../feature';
import { useLayout } from '../state/layout';
import { Guard } from './Guard';

type Content = ComponentType<{ onClose(): void }>;

const useDialog = create<{ open?: { label: string; Content: Content } }>(() => ({}));

export const closeDialog = (): void => useDialog.setState({ open: undefined });

/** An action that fetches a dialog and opens it in place of any other. It is off while presenting. */
export function dialogAction(
  label: string,
  load: () => Promise<{ default: Content }>,
  keys?: readonly string[],
): Action {
  const open = { label, Content: lazy(load) };
  return {
    label,
    keys,
    enabled: () => !useLayout.getState().presenting,
    run: () => useDialog.setState({ open }),
  };
}

export function OpenDialog(): ReactNode {
  const { open } = useDialog();
  return (
    open && (
      <Guard key={open.label}>
        <Suspense>
          <open.Content onClose={closeDialog} />
        </Suspense>
      </Guard>
    )
  );
}
