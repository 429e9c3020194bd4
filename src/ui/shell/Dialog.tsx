import { Modal, type ModalProps } from '@mantine/core';
import { useEffect, useState, type ReactNode } from 'react';

/** A modal dialog that is open while it is mounted. The focus returns to where it was. */
export function Dialog({ title, ...props }: Omit<ModalProps, 'opened'>): ReactNode {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
  return (
    <Modal
      opened
      title={<b>{title}</b>}
      transitionProps={{ duration: 0 }}
      closeButtonProps={{ 'aria-label': 'Close' }}
      {...props}
    />
  );
}
