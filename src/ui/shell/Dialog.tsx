import { Modal, type ModalProps } from '@mantine/core';
import { useMediaQuery } from '@mantine/hooks';
import { useEffect, useState, type ReactNode } from 'react';

/** A modal dialog that is open while it is mounted. It fills a phone's screen. The focus returns to where it was. */
export function Dialog({ title, ...props }: Omit<ModalProps, 'opened'>): ReactNode {
  const [opener] = useState(document.activeElement);
  useEffect(() => () => void (opener instanceof HTMLElement && opener.focus()), [opener]);
  const phone = useMediaQuery('(width < 560px)', false, { getInitialValueInEffect: false });
  return (
    <Modal
      opened
      fullScreen={phone}
      title={<b>{title}</b>}
      transitionProps={{ duration: 0 }}
      closeButtonProps={{ 'aria-label': 'Close' }}
      {...props}
    />
  );
}
